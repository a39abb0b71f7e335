usage:
  mandatory-flags:
    desc: >-
      None. The rules import the suntilt package, so first install the version that you deploy,
      with pip, into the environment that has Snakemake. A paper's `sites` is a name in the
      package's own config folder; for a table of your own, give an absolute path.
    flags: null
  software-stack-deployment:
    conda: false
    apptainer: false
    apptainer+conda: false
  report: true
