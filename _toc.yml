format: jb-book
root: book/intro
parts:
  - caption: Foundations
    chapters:
      - file: book/foundations/machine
      - file: book/foundations/sunlight
      - file: book/foundations/sun
      - file: book/foundations/tracking
      - file: book/beyond/optics
      - file: book/foundations/explore
      - file: book/beyond/receiver
  - caption: Four papers
    chapters:
      - file: book/studies/el-kassaby
      - file: book/studies/hegazy
      - file: book/studies/alamen
      - file: book/studies/sintali
  - caption: From a trough to a plant
    chapters:
      - file: book/beyond/orientation
      - file: book/beyond/your-site
      - file: book/beyond/monthly
      - file: book/beyond/atlas
      - file: book/beyond/heat
      - file: book/beyond/plant
      - file: book/beyond/sizing
      - file: book/beyond/checks
      - file: book/beyond/report
      - file: book/beyond/brief
  - caption: Course
    chapters:
      - file: book/labs/index
        sections:
          - file: book/labs/1-sun-angles
          - file: book/labs/2-tracking
          - file: book/labs/3-end-loss
          - file: book/labs/4-sunshine-hours
          - file: book/labs/5-receiver
          - file: book/labs/6-audit
          - file: book/labs/7-sizing
      - file: book/labs/lecturers
  - caption: Reference
    chapters:
      - file: book/reference/scorecard
      - file: book/reference/errata
      - file: book/reference/notation
      - file: book/reference/installing
      - file: book/reference/commands
      - file: book/reference/weather-files
      - file: book/reference/site-files
      - file: book/reference/collector-files
      - file: book/reference/plant-files
      - file: book/reference/api
      - file: book/reference/data
      - file: book/reference/limits
      - file: book/reference/performance
      - file: book/reference/developing
      - file: book/reference/fifth-paper
      - file: book/reference/glossary
      - file: book/reference/bibliography
      - file: book/reference/citing
