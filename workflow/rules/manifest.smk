# What made each file.
use rule job as manifest with:
    input:
        every_output(but=["manifest"]),
        records=every_record(but=["manifest"]),
    output:
        RESULTS / "manifest.json",
    pathvars:
        job="manifest",
    localrule: True
    params:
        job=made_with("manifest", settings=shareable(config)),
