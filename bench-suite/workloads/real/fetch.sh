#!/bin/sh
# Fills the folder `texts` beside this file, for the workload files here. Files already there are kept.
set -eu
mkdir -p "$(dirname "$0")/texts"
cd "$(dirname "$0")/texts"
export LC_ALL=C

# from_github REPOSITORY PATH...
from_github() {
    repository=$1
    shift
    for path; do
        [ ! -e "${path##*/}" ] || continue
        curl --fail --location --show-error --silent --output download \
            "https://raw.githubusercontent.com/$repository/HEAD/$path"
        mv download "${path##*/}"
    done
}

from_github smart-tool/smart data/englishTexts/bible.txt data/chineseTexts/23962-0.txt data/protein/hs.txt
from_github BurntSushi/rebar benchmarks/haystacks/opensubtitles/en-sampled.txt \
    benchmarks/haystacks/opensubtitles/ru-sampled.txt benchmarks/haystacks/wild/UnicodeData-15.0.0.txt
from_github BurntSushi/memchr benchmarks/haystacks/code/rust-library.rs

if [ ! -e dna.txt ]; then
    apt-get download kleborate-examples
    dpkg -x kleborate-examples_*.deb package
    xz -dc package/usr/share/doc/kleborate/examples/data/Klebs_HS11286.fna.xz |
        grep -v '>' | tr -d '\n' | head -c 4000000 >dna.txt
    rm -r kleborate-examples_*.deb package
fi

# Another version of a text would give other figures.
cksum 23962-0.txt UnicodeData-15.0.0.txt bible.txt dna.txt en-sampled.txt hs.txt ru-sampled.txt \
    rust-library.rs | diff ../checksums.txt - ||
    echo "warning: the texts marked > are not those that were measured" >&2

# The lists: the Bible's words, a rule for each of them, and every 200th run of 20 bases.
tr -cs A-Za-z '\n' <bible.txt | awk 'length >= 5 && !seen[$0]++' >words.txt
sed 's/.*/&[a-z]* (?:of|to|and) [a-z]+/' words.txt >rules.txt
fold -w 20 dna.txt | awk 'NR % 200 == 0' >probes.txt

# Russian words of five letters or more, and one regex with 300 English words in a group.
tr -c '\200-\377' '\n' <ru-sampled.txt | awk 'length >= 10 && !seen[$0]++' >russian-words.txt
printf '(?:%s) [a-z]+\n' "$(head -n 300 words.txt | paste -s -d '|' -)" >words-then-more.txt
