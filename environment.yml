# For conda, and for Binder, which runs postBuild next.
name: trough
channels: [conda-forge]
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r requirements.txt
      - -e .
