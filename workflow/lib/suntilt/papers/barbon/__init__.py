AT_SITES = ("table3", "table4", "gains")
WITH_AZIMUTH = ("table3",)
