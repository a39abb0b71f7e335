AT_SITES = ("table3", "table4", "gains")
