AT_SITES = ("incidence",)
