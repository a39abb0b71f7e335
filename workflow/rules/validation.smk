# The common model against pvlib's hourly Perez run, on the three years that pvlib ships.
use rule job as validation with:
    input:
        unless_current("validation"),
    output:
        tables_in("validation", "hourly", category="Mounts"),
    pathvars:
        job="validation",
    params:
        job=made_with("validation"),
