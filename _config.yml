title: Trough
author: The Trough contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", "_build", "**.ipynb_checkpoints"]

# `trough build` runs the notebooks itself, side by side, and turns this off.
execute:
  execute_notebooks: force
  timeout: 600
  stderr_output: error

bibtex_bibfiles: [book/reference/references.bib]

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath, html_image]

html:
  use_multitoc_numbering: false

launch_buttons:
  notebook_interface: jupyterlab
  binderhub_url: ""
  colab_url: ""

sphinx:
  extra_extensions: [sphinx.ext.autodoc, sphinx-mathjax-offline, trough.publish.extension]
  recursive_update: true
  config:
    html_static_path: [book/_static]
    html_css_files: [trough.css, explore.css, explore-atlas.css]
    html_js_files: [explore.js, explore-follow.js, explore-map.js, explore-end-loss.js, explore-atlas.js]
    html_favicon: book/_static/icon.svg
    html_theme_options:
      navbar_persistent: []  # otherwise the phone menu is dead and the search box is doubled
      logo: {text: Trough}
    language: en
    smartquotes_action: qe  # no dashes: a warning may name an option such as --zone
    myst_heading_anchors: 3
    nb_execution_raise_on_error: true
    nb_render_markdown_format: myst
    bibtex_reference_style: author_year
    bibtex_default_style: plain
    autodoc_member_order: bysource
    autodoc_typehints: none
