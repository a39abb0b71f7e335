usage:
  mandatory-flags:
    desc: >-
      None. The rules import the suntilt package, so install it first, with `make env` or from
      environment.yml.
    flags: null
  software-stack-deployment:
    conda: false
    apptainer: false
    apptainer+conda: false
  report: true
