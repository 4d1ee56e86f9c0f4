#!/bin/bash
# Programs in C and C++ against the installed libkit8, and what it exports.
# shellcheck source=tests/support/installed.sh
source tests/support/installed.sh

PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name kit8.pc)")
export PKG_CONFIG_PATH
lib=$(dirname "$PKG_CONFIG_PATH")
example=$prefix/share/kit8/examples/embed
read -ra cflags <<<"$(pkg-config --cflags kit8) -Wall -Wextra -Wpedantic -Werror"
read -ra libs <<<"$(pkg-config --libs kit8) -Wl,-rpath,$lib"
read -ra static_libs <<<"$(pkg-config --static --libs kit8)"
[ "kit8 $(pkg-config --modversion kit8)" = "$(kit8 --version)" ] || fail "the versions differ"

cc -std=c11 "${cflags[@]}" "$example/embed.c" "${libs[@]}" -o shared
cc -std=c11 "${cflags[@]}" "$example/embed.c" -static "${static_libs[@]}" -o static
{ cmake -S "$example" -B made -DCMAKE_PREFIX_PATH="$prefix" && cmake --build made; } >out 2>&1 || fail "$(cat out)"
for program in ./shared ./static made/embed made/embed_static; do
    "$program" zx81 $'PRINT 6*7\n' >out
    holds out 42
    readelf -d "$program" >out
    [ "$(grep -c '\[libkit8.so.0\]' out)" = "$([[ $program == *static ]] && echo 0 || echo 1)" ] ||
        fail "$program is linked with the wrong library"
done

# Both export just what the headers declare.
echo '#include <kit8/kit8.h>' >all.cpp
cc -E -P -x c "${cflags[@]}" all.cpp | grep -oE '\bkit8_[a-z0-9_]+' | sort -u >declared
nm -D --defined-only --just-symbols "$lib/libkit8.so" | sort | diff declared - || fail "the shared library's names differ"
nm -g --defined-only --just-symbols "$lib/libkit8.a" | grep -vE '^$|:$' | sort | diff declared - ||
    fail "the static library's names differ"

# It has no variable that threads could share.
size -A "$lib/libkit8.a" | awk '$1 ~ /^\.(data|bss)/ && $1 !~ /\.rel\.ro/ && $2 > 0' >out
[ ! -s out ] || fail "the library has global state: $(cat out)"

# C++ can include each header alone, and link every name.
for header in "$prefix"/include/kit8/*.h; do
    echo "#include <kit8/${header##*/}>" | c++ -std=c++11 "${cflags[@]}" -fsyntax-only -x c++ -
done
{
    sed 's/.*/auto use_& = \&&;/' declared
    echo 'int main() { return kit8_machine_at(0) == nullptr; }'
} >>all.cpp
c++ -std=c++20 "${cflags[@]}" all.cpp "${libs[@]}" -o all
./all
