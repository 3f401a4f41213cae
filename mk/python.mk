# The Python package. pip builds it, and .ci/run tests it.
nobase_dist_doc_DATA += docs/python.md
EXTRA_DIST += MANIFEST.in pyproject.toml setup.py python/core python/mdu tests/python bench/python_calls.py
