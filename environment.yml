# For conda users: conda env create --file environment.yml
# Conda gives Python, and pip the locked versions, so this is the environment that `make` builds.
name: suntilt
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - --constraint requirements.lock
      - --editable .
