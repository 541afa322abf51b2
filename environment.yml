name: dilworth
channels:
  - conda-forge
dependencies:
  - python>=3.10
  - cxx-compiler
  - cmake
  - ninja
  - make
  - lemon
  - gtest
  - pybind11>=2.13
  - scikit-build-core>=0.11
  - numpy>=1.24
  - click>=8.2
  - tqdm
  - pip
  - pip:
      - .
