# shellcheck shell=bash
# Published figures and closed forms that take longer.

test_chebyshev5_has_the_errors_and_the_buzz_of_the_article() {
    exits 0 sinebench accuracy chebyshev5 --json
    holds 'r.accuracy | .exhaustive and .inputs == 1086918620'
    holds 'r.accuracy.max_abs | .at == "0x1.eb15fcp+1" and (.value | near(0.00729893883; 5e-12))'
    holds 'r.accuracy.max_ulp | .at == "0x0p+0" and (.value | near(4.53e42; 5e39))'
    holds 'r | finding("above-one").count == 1774641 and finding("wrap-jump") != null'
    exits 0 sinebench eval chebyshev5 0 2pi
    contains stdout '= 0.00635218'
    contains stdout '= -0.00635218'
    exits 0 sinebench spectrum chebyshev5 --json
    holds 'r.spectrum | .worst_harmonic == 3 and (.sfdr_db | near(46.47; 0.005))
        and (.sinad_db | near(43.10; 0.005)) and (.thd_db | near(-43.19; 0.005))'
}

test_linear_tables_match_their_closed_forms() {
    exits 0 sinebench spectrum table256 table1024 --json
    holds 'named("table256").spectrum | .worst_harmonic == 255 and .thd_db < -140
        and (.sfdr_db | near(40 * (255 | log10); 0.005)) and (.sinad_db | near(92.97; 0.005))'
    holds 'named("table1024").spectrum.sfdr_db | near(40 * (1023 | log10); 0.01)'
    exits 0 sinebench accuracy table256 table1024 table4096 --domain 1:2 --json
    for size in 256 1024 4096; do
        holds "named(\"table$size\").accuracy.max_abs.value
            | near(pow(6.283185307 / $size; 2) / 8; 1e-7)"
    done
}

test_an_exact_sine_rounded_to_b_bits_has_b_effective_bits() {
    echo '#include <math.h>' >rounded.h
    for bits in 12 16 24; do
        local scale=$(((1 << (bits - 1)) - 1))
        exits 0 sinebench spectrum rounded.h --call "lrint($scale * sin(x))" --input f64 \
            --output i32 --scale "$scale" --json
        holds "r.spectrum | (.sinad_db | near(6.02 * $bits + 1.76; 0.05))
            and (.enob | near($bits; 0.01)) and .floor.sinad_db == .sinad_db"
    done
}

test_wallace_has_the_published_error() {
    exits 0 sinebench accuracy wallace --json
    holds 'r.accuracy | .exhaustive and .inputs == 2157060024'
    holds 'r.accuracy.max_ulp | .at == "0x1.829edcp+1" and (.value | near(4.58412695; 5e-9))'
    holds 'r.accuracy.max_abs | .at == "0x1.1dd28p+0" and (.value | near(2.48349902e-7; 5e-16))'
    holds 'r | finding("above-one").count == 500 and .accuracy.reduces_range == false'
    exits 0 sinebench spectrum wallace --json
    holds 'r.spectrum | (.sfdr_db | near(154; 1)) and (.sinad_db | near(141.5; 0.1))
        and (.floor.sinad_db | near(145.5; 0.1))'
}

test_a_truncating_table_and_the_parabola_match_their_closed_forms() {
    exits 0 sinebench spectrum table256-truncating parabola --json
    holds 'r.spectrum | (.sfdr_db | near(20 * (255 | log10); 0.005))
        and (.sinad_db | near(42.99; 0.005))'
    holds 'named("parabola").spectrum | .worst_harmonic == 3
        and (.sfdr_db | near(20 * (27 | log10); 0.005)) and (.sinad_db | near(28.40; 0.005))'
}
