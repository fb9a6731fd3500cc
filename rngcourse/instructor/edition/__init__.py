"""The course as a lecturer's students get it, which `lab`, `export` and `site` all hand out."""
