AT_SITES = ("table2",)
