# shellcheck shell=bash source=../lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"
cp "$top_srcdir/tests/cli/verify/routines.asm" r.asm

need parallel
parallel --version 2>/dev/null | grep -q 'GNU parallel' || exit 77
export PARALLEL_HOME=$PWD

expect 1 mdu verify r.asm --keep-going
mv out whole
# Its status is the number of shards that failed.
parallel --will-cite --quote --jobs 2 "${runner[@]}" "$top_builddir/mdu" verify r.asm --keep-going \
    --threads 1 --json --shard '{}/4' ::: 1 2 3 4 >shards || [ $? -le 4 ]
expect 1 mdu merge - <shards
cmp out whole || fail 'the merged report differs'

# The manual's line runs an interrupted shard again.
resume=$(grep -o -- '--joblog jobs --resume[a-z-]*' "$top_srcdir/docs/verify.md")
cat >shard <<'END'
[ "$1" != 2 ] || [ -e tried ] || { touch tried && exit 130; }
exec "${@:2}" verify r.asm --entry ones --json --shard "$1/3"
END
for _ in first second; do
    # shellcheck disable=SC2086 # it is several words
    parallel --will-cite $resume --results 'shard{}.out' --quote bash shard '{}' "${runner[@]}" \
        "$top_builddir/mdu" ::: 1 2 3 >/dev/null || true
done
expect 0 mdu merge shard?.out
