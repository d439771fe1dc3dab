# shellcheck shell=bash
# Published figures and closed forms.

test_fast_math_ruins_wallace_next_to_pi() {
    exits 0 sinebench accuracy wallace --cc gcc --cflags -ffast-math --domain 3:pi --json
    holds 'r.accuracy.max_ulp | .value > 6e6 and (.at | startswith("0x1.921fb"))'
}

test_each_figure_of_a_made_up_spectrum_is_as_defined() {
    echo '#include <math.h>' >made.h
    exits 0 sinebench spectrum made.h --input f64 --json \
        --call '0.25 + 0.5 * sin(x) + 5e-4 * cos(2 * x) + 5e-5 * sin(10 * x) + 5e-3 * sin(11 * x)'
    holds 'r.spectrum | .worst_harmonic == 11 and (.dc | near(0.25; 1e-9))
        and (.sfdr_db | near(40; 1e-4)) and (.snr_db | near(40; 1e-4))
        and (.thd_db | near(10 * (1.01e-6 | log10); 1e-4))
        and (.sinad_db | near(-10 * (1.0101e-4 | log10); 1e-4))'
}

test_a_domain_shorter_than_a_period_has_no_spectrum() {
    exits 0 sinebench spectrum wallace --domain 0:pi --json
    holds 'r | .status == "ok" and .spectrum == null'
    contains stderr 'shorter than a period'
}
