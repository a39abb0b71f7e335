AT_SITES = ("table1", "tilt_curves")
OF_ALL_SITES = ("table1", "fit")
WITH_AZIMUTH = ("table1",)
