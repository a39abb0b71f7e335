AT_SITES = ("tables2_3", "table4", "annual")
