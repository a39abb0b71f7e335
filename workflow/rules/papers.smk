# One rule for each paper. None of them is given the published numbers.


# Vertical-axis trackers at 31 Chinese sites (Li et al. 2011).
if "li" in PAPERS:

    use rule job as li with:
        input:
            unless_current("li"),
            sites=RESULTS / "radiation/li.csv",
        output:
            tables_of("li", "table1", "fit", "tilt_curves"),
        pathvars:
            job="li",
        params:
            job=made_with("paper", ["papers.li.model"]),


# Daily, monthly and yearly tilts in ten cities (Barbón et al. 2022).
if "barbon" in PAPERS:

    use rule job as barbon with:
        input:
            unless_current("barbon"),
            sites=RESULTS / "radiation/barbon.csv",
        output:
            tables_of("barbon", "table3", "table4", "gains", "surface", "days"),
        pathvars:
            job="barbon",
        params:
            job=made_with("paper", ["papers.barbon.model"]),


# Mean cosine of incidence for five mounts (Golub et al. 2023).
if "golub" in PAPERS:

    use rule job as golub with:
        input:
            unless_current("golub"),
        output:
            tables_of("golub", "table1", "tables2_3", "table4", "annual", "profiles", "tilts"),
            tables_of("golub", "latitudes", "limit", also=["corrected/vertical_plane"]),
        pathvars:
            job="golub",
        params:
            job=made_with("paper", ["papers.golub.model"]),


# Clear-sky tilts by season (Golubovska et al. 2023).
if "golubovska" in PAPERS:

    use rule job as golubovska with:
        input:
            unless_current("golubovska"),
        output:
            tables_of("golubovska", "table2", "daily_tilts"),
            tables_of("golubovska", also=["corrected/yearly_tilts", "corrected/ladder"]),
        pathvars:
            job="golubovska",
        params:
            job=made_with("paper", ["papers.golubovska.model"]),


# Incidence on the pseudo-equatorial tracker (Diaconescu et al.).
if "diaconescu" in PAPERS:

    use rule job as diaconescu with:
        input:
            unless_current("diaconescu"),
        output:
            tables_of("diaconescu", "year", "days", "incidence"),
        pathvars:
            job="diaconescu",
        params:
            job=made_with("paper", ["papers.diaconescu.model"]),
