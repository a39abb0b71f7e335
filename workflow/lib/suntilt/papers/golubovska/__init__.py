AT_SITES = ("table2",)
WITH_AZIMUTH = ("table2",)
