# Other builds and other systems. .ci/ports.sh runs their tests.
nobase_dist_doc_DATA += docs/linking.md docs/platforms.md
EXTRA_DIST += CMakeLists.txt tests/ports
