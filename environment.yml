# For conda and Binder. The packages are those of pyproject.toml, and a test keeps them so.
# Binder recognises a version of Python only in the form python=3.12.
name: rngcourse
channels:
  - conda-forge
dependencies:
  - python=3.12
  - anywidget>=0.9.18
  - babel>=2.14
  - ipywidgets>=7.7
  - jupyterlab>=4.4
  - jupytext>=1.16
  - matplotlib-base>=3.9
  - nbclient>=0.10
  - numpy>=2.0
  - pillow>=11.1
  - platformdirs>=4
  - python-calamine>=0.3
  - scipy>=1.13
  - sympy>=1.13
  - pip
  - pip:
      - jupyterlab-slideshow>=0.3.4
      - --editable .
