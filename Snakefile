# `snakemake --cores all` here does the reproduction. The rules are in workflow/.


include: "workflow/Snakefile"


rule default:
    """An included file's default target does not count, so it is named again."""
    default_target: True
    input:
        rules.all.input,
