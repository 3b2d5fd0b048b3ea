export const FILES = {
  'notes.txt': 'pear\napple\nBanana\nfig\navocado\napple\n',
  'numbers.txt': '10\n9\n-1\n2.5 kg\nnone\n100\n',
  'no-newline.txt': 'café one\ntwo',
  'two words.txt': 'a  b\n',
  '.hidden': 'secret\n',
  'docs/a.md': '# A\napple pie\n',
  'docs/b.md': '# B\n',
  'docs/deep/c.md': 'crab apple\n',
};

/** Each runs in a fresh copy of FILES. `node test/shell/record.js` records what bash makes of them. */
export const LINES = String.raw`
echo hello   world
echo "a  b" 'c  d' e\ f
echo -n no break; echo -e 'a\tb\n'; echo -x -- --help
echo "it's" 'say "hi"' "\"\$\\ \a" ''x""
echo a#b # a comment
export A="1  2"; echo $A "$A" '$A' $MISSING. "$"
A=5; echo x$A"y"; env | grep -c ^A=; export A; env | grep ^A=
B=1 env | grep ^B=; echo "[$B]"
V="a b"; export W=$V; echo "$W"
export 1x=2
echo *.txt
echo docs/*.md */*/* d?cs */
echo *.none "*.txt" \*.txt .h*
P='*.md'; cd docs; echo $P "$P"
cat notes.txt
cat no-newline.txt docs/b.md
cat -n docs/a.md docs/b.md
cat missing docs/b.md
cat docs
cat "two words.txt" - < docs/b.md
cat notes.txt | grep a | sort | head -n 2 > out && cat out
echo one > f; echo two >> f; cat f; > f; wc -c f
echo x > missing/f
cat < missing; echo $?
cat missing 2> err; wc -l < err
cat missing 2>&1 | wc -l
echo quiet > /dev/null; echo loud >&2
ls
ls -a docs
ls -A1
ls -F docs
ls docs notes.txt docs/deep
ls missing notes.txt
ls -la | grep -c hidden
ls -y
cd docs/deep && ls .. && cd ../.. && ls docs/deep/
cd missing || echo failed
cd notes.txt
cd docs | cat; ls docs
cd docs; cd; ls ~/docs
grep apple notes.txt
grep -in banana notes.txt
grep -inv A notes.txt
grep -c apple notes.txt docs/a.md
grep zebra notes.txt
grep apple missing notes.txt
grep '^a.*o$' notes.txt
grep 'fig\|pear' notes.txt; grep 'fig|pear' notes.txt
grep -E '^(fig|p[aeiou]+r)$' notes.txt
grep '[[:upper:]]' notes.txt; grep 'p\{2\}' notes.txt
grep -F . numbers.txt; grep -x 10 numbers.txt; grep -w one no-newline.txt numbers.txt
grep -r apple docs | sort; grep -l '#' docs/*.md
grep -q fig notes.txt && echo yes
grep two no-newline.txt; grep -- -1 numbers.txt
grep -E '(' notes.txt
grep
head -n 2 notes.txt; head -1 notes.txt; head -n0 notes.txt
head -n1 docs/a.md docs/b.md
head no-newline.txt
tail -n 2 notes.txt; tail -n +5 notes.txt; tail -n 0 notes.txt; tail -1 no-newline.txt
tail -n 4 notes.txt; tail docs/a.md
wc notes.txt
wc -l notes.txt docs/a.md
cat no-newline.txt | wc
wc -m no-newline.txt; wc -w < notes.txt; wc -lc no-newline.txt
sort notes.txt
sort -r notes.txt; sort -u notes.txt; sort -f notes.txt
sort -n numbers.txt; sort -rn numbers.txt
sort no-newline.txt docs/b.md
sort missing
mkdir a; mkdir a
mkdir x/y || mkdir -p x/y/z && mkdir -p x && ls x/y
touch new notes.txt; wc -l new notes.txt
touch missing/f
rm notes.txt docs/*.md; ls . docs
rm docs
rm -rf docs missing; ls
rm missing
nosuchcommand; echo $?
cat missing && echo a || echo b; echo c
cat missing | sort; echo $?
echo a; exit 3; echo b
echo "unclosed
echo a | | cat
echo a >
; echo a
`
  .trim()
  .split('\n');
