# The manual as a site. scripts/build-manual builds it.
site_name: splinecert
site_description: Exact proofs that locally refined splines are a basis
site_dir: build-manual

# So that the site can be read from the disk, without a server. Only its search needs one.
use_directory_urls: false

theme:
  name: readthedocs
  custom_dir: docs/.theme
  highlightjs: false  # It would be loaded from the network.
  navigation_depth: 2
extra_css:
  - site.css

markdown_extensions:
  - toc:
      permalink: "#"

nav:
  - Getting started:
      - Contents: README.md
      - Installing: install.md
      - Tutorial: tutorial.md
  - Tasks:
      - Checking: check.md
      - Other programs' files: files.md
      - The space that a solver uses: spaces.md
      - Pictures: pictures.md
      - Repairing: repair.md
      - Mending a mesh: mend.md
      - Writing your solver's format: convert.md
      - The de Rham complex: complex.md
      - Certifying: certify.md
      - Comparing: compare.md
      - Refining: refine.md
      - Surveying: survey.md
      - Fitting: fit.md
      - Computing with the functions: export.md
      - The C++ library: library.md
      - Python: python.md
      - Octave and MATLAB: octave.md
      - The papers' experiments: experiments.md
  - Concepts:
      - Spaces and bases: concepts.md
      - LR B-splines: lr.md
      - Hierarchical B-splines: hierarchical.md
      - Patchwork B-splines: patchwork.md
      - Zwart-Powell elements: zwart-powell.md
      - Proofs: proofs.md
      - The dimension: dimension.md
      - Errata: errata.md
  - Reference:
      - Input: input.md
      - Report: report.md
      - Certificate format: certificate.md
      - Performance: performance.md
      - Architecture: architecture.md
      - Glossary: glossary.md
      - Bibliography: bibliography.md
