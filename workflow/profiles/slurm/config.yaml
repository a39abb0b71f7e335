executor: slurm
jobs: 100
cores: 2 # the most that one job asks for
local-cores: 1 # the login node is shared
retries: 2 # each retry asks for more memory and time
latency-wait: 60
