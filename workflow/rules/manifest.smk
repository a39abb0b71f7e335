# What made each file.
use rule job as manifest with:
    input:
        unless_current("manifest"),
        every_output(but=["manifest"]),
        records=every_record(but=["manifest"]),
    output:
        RESULTS / "manifest.json",
    pathvars:
        job="manifest",
    localrule: True
    params:
        job=made_with("manifest", settings=shareable(config), users_files=USERS_FILES),
