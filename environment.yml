# reporter with its own Python and Pango, for a computer without admin rights. The README has the commands.
name: reporter
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - pango
  - glib
  - pip
  - pip:
      - .
