# shellcheck shell=bash
# Sound files, as people record them.

wav16=0x10002 wav24=0x10003 wav8=0x10005 wav_float=0x10006 aiff16=0x20002 flac24=0x170003
rf64=0x220002 wavex24=0x130003

# sounds EXPRESSION: what `record` writes from now on.
sounds() {
    cc -O1 "-DSAMPLE=(${1//$'\n'/ })" "$ROOT/tests/oscillators/recorder.c" -lsndfile -lm -o recorder
}

# record FILE [SECONDS [FORMAT [RATE [CHANNELS]]]]
record() {
    ./recorder "$1" "${3:-$wav16}" "${4:-16000}" "${5:-1}" "${2:-2}"
}

# overwrite FILE CHUNK BYTES [OFFSET]: sets the length of a chunk, or what is OFFSET bytes into it.
overwrite() {
    local place
    place=$(grep -abom 1 "$2" "$1" | sed -n '1s/:.*//p')
    printf '%b' "$3" | dd of="$1" bs=1 seek=$((place + ${4:-4})) conv=notrunc status=none
}

test_any_rate_depth_and_container_gives_the_planted_figures() {
    sounds '0.5 * tone(997.3) + 0.05 * tone(3 * 997.3)'
    record a.wav 1 $wav8 8000
    record b.WAV 1 $wav24 192000
    record c.wav 1 $wav_float 44100
    record d.aiff 1 $aiff16 22050
    record e.flac 1 $flac24 96000
    exits 0 sinebench spectrum a.wav b.WAV c.wav d.aiff e.flac --frequency 997 --json
    holds '(.results | length) == 5 and all(.results[]; (.oscillator.cents | near(0.52085; 0.001))
        and (.oscillator.amplitude | near(0.5; 0.005)) and (.spectrum.sfdr_db | near(20; 0.1))
        and .spectrum.worst_harmonic == 3 and .findings == [])'
    holds '[.results[].oscillator.rate] == [8000, 192000, 44100, 22050, 96000]'
}

test_cents_need_a_frequency_and_limits_judge_a_recording() {
    sounds '0.5 * tone(1001) * pow(10, -t / 20)'
    record flat.wav 4
    exits 0 sinebench spectrum flat.wav --json
    holds 'r.oscillator | .cents == null and (.hz | near(1001; 1e-4)) and (.drift_db | near(-4; 0.1))'
    refuses frequency sinebench check flat.wav --max-cents 2
    exits 0 sinebench check flat.wav --frequency 1000 --max-cents 2 --max-drift 4 --min-sinad 85
    exits 1 sinebench check flat.wav --frequency 1000 --max-cents 1.7
    exits 1 sinebench check flat.wav --max-drift 3.8
    refuses max-ulp sinebench check flat.wav --max-ulp 1
}

test_a_record_is_judged_at_its_recordings_own_rate_and_without_the_file() {
    sounds '0.5 * tone(30000) + 0.00005 * tone(41000)'
    record high.wav 1 $wav24 96000
    exits 0 sinebench spectrum high.wav --frequency 30000 --channel 1 --json
    mv stdout high.json
    rm high.wav
    exits 0 sinebench check --from high.json --min-sfdr 60 --max-cents 0.01
    contains stdout 'min-sfdr 80 >= 60'
    exits 1 sinebench check --from high.json --min-sfdr 81
    refuses 'does not apply to a recording' sinebench check --from high.json --max-ulp 1
}

test_the_loudest_channel_is_taken_unless_one_is_named() {
    sounds 'c == 1 ? 0.9 : c == 2 ? 0.01 * tone(300) : 0.3 * tone(500)'
    record three.wav 1 $wav16 16000 3
    exits 0 sinebench spectrum three.wav
    contains stdout 'channel 3 of 3'
    exits 0 sinebench spectrum three.wav --channel 2 --json
    holds 'r.oscillator | (.hz | near(300; 0.001)) and .recording.channel == 2'
    exits 3 sinebench spectrum three.wav --channel 1
    contains stderr 'channel 1 of 3: no tone, only silence'
    refuses 'has no channel 4' sinebench spectrum three.wav --channel 4
}

test_silence_fades_and_a_pop_at_the_ends_are_left_out() {
    sounds '0.2 * tone(440.7) * fade(1, 6, 0.8) + (t > 0.3 && t < 0.302) * 0.7 + noise() / 1e4 + 0.01'
    record take.wav 7
    exits 0 sinebench spectrum take.wav --json
    holds 'r | .findings == [] and (.oscillator.drift_db | near(0; 0.001))
        and (.spectrum.sinad_db | near(67.7; 0.2)) and (.oscillator.recording
        | .from >= 1.8 and .from < 2.3 and .to > 4.7 and .to <= 5.2 and .seconds == 7)'
}

test_a_decay_or_a_dropout_is_the_tones_fault_and_is_left_in() {
    sounds '0.8 * tone(440.7) * pow(10, -5 * t / 20)'
    record decay.wav 6
    exits 0 sinebench spectrum decay.wav --json
    holds 'r.oscillator.drift_db | near(-30; 0.5)'
    sounds '0.5 * tone(440.7) * (t > 0.5 && (t < 3 || t > 3.5))'
    record gap.wav 5
    exits 0 sinebench spectrum gap.wav --json
    holds 'r | (finding("stalled").seconds | near(3; 0.001)) and finding("click").count == 2'
    exits 1 sinebench check gap.wav --max-drift 1000
}

test_a_file_whose_recorder_was_stopped_is_read_to_its_end() {
    sounds '0.5 * tone(997)'
    record whole.wav
    record whole.flac 2 $flac24
    record stale.aiff 2 $aiff16
    for name in zero stale vast; do cp whole.wav $name.wav; done
    overwrite zero.wav data '\0\0\0\0'
    overwrite zero.wav RIFF '\0\0\0\0'
    overwrite stale.wav data '\0\x10\0\0'
    overwrite vast.wav data '\xff\xff\xff\xff'
    overwrite stale.aiff SSND '\0\0\0\x08'
    for file in {zero,stale,vast}.wav stale.aiff; do
        exits 0 sinebench spectrum "$file" --json
        holds 'r | .oscillator.recording.seconds == 2 and (.notes[0] | contains("wrong length"))'
    done
    for ending in wav flac; do
        head -c $(($(stat -c %s whole.$ending) / 2 + 1)) whole.$ending >cut.$ending
        exits 0 sinebench spectrum cut.$ending --json
        holds 'r | (.oscillator.recording.seconds | near(0.9; 0.2)) and .spectrum.sinad_db > 90'
    done
    printf 'LIST\x04\0\0\0INFO' >>whole.wav
    exits 0 sinebench spectrum whole.wav --json
    holds 'r | .oscillator.recording.seconds == 2 and .notes == null'
}

test_a_tone_that_turns_quiet_is_not_taken_for_silence_or_a_fade() {
    sounds '(c == 1 ? (t < 1 ? 0.5 : 0.1) : c == 2 ? (t < 9.7 ? 0.5 : 0.005) : 0.5 * fade(-9, 10, 3))
        * tone(997)'
    record steps.wav 10 $wav16 8000 3
    exits 1 sinebench check steps.wav --channel 1 --max-drift 0.1 --json
    holds 'r.oscillator | (.drift_db | near(-13.98; 0.05)) and .seconds > 9.9'
    exits 1 sinebench check steps.wav --channel 2 --max-drift 39
    exits 1 sinebench check steps.wav --channel 3 --max-drift 20
    sounds '0.9 * tone(997) * pow(10, -2.5 * fmax(0, t - 8) / 20)'
    record dying.wav 20 $wav16 8000
    exits 1 sinebench check dying.wav --max-drift 15 --json
    holds 'r.oscillator.drift_db | near(-29.9; 0.1)'
}

test_a_file_that_starts_and_ends_within_the_tone_is_judged_to_its_edges() {
    sounds '0.5 * tone(997) + (t == 0.002 || t == 0.998) / 10.0'
    record edges.wav 1
    exits 0 sinebench spectrum edges.wav --json
    holds 'r | finding("click").count == 2 and (.oscillator.recording | .from == 0 and .to == 1)'
}

test_a_part_is_judged_alone_and_must_lie_in_the_file() {
    sounds '(t < 1 ? 0.5 : 0.1) * tone(997)'
    record step.wav 4
    exits 0 sinebench check step.wav --part 1:3.5s --amplitude 0.1 --max-level-error 0.01 --json
    holds 'r.oscillator.recording | .from == 1 and .to == 3.5'
    exits 0 sinebench check step.wav --part 1: --max-drift 0.01
    exits 1 sinebench check step.wav --part :1.05 --max-drift 13
    refuses 'lasts 4 s' sinebench check step.wav --part 1:9 --max-drift 1
    refuses FROM:TO sinebench check step.wav --part 1-3 --max-drift 1
    refuses 'does not end after' sinebench check step.wav --part 3:1 --max-drift 1
}

test_a_noisy_recording_with_noise_at_its_ends_is_steady() {
    sounds '0.3 * tone(61.3) * fade(1, 6, 0.3) + noise() / 100 + tone(50) / 1000'
    record noisy.wav 7
    exits 0 sinebench check noisy.wav --frequency 61.3 --max-cents 0.2 --max-drift 0.02 --forbid click
    contains stdout 'max-drift '
}

test_a_baseline_that_holds_the_pitch_needs_the_frequency_again() {
    sounds '0.5 * tone(997)'
    record tone.wav 1 $wav16 8000
    exits 0 sinebench check tone.wav --frequency 997 --save saved.json
    exits 1 sinebench check tone.wav --baseline saved.json
    contains stdout 'frequency is not stated, and was 997'
    contains stdout 'give --frequency'
}

test_check_judges_every_channel_that_has_sound() {
    sounds 'c == 1 ? 0.5 * tone(997) : c == 2 ? 0.4 * tone(997) + 0.01 * tone(2991) : noise() / 1e4'
    record stereo.wav 1 $wav16 16000 3
    exits 1 sinebench check stereo.wav --min-sfdr 60
    contains stdout '2 channels of 3'
    exits 0 sinebench check stereo.wav --min-sfdr 30
    exits 0 sinebench check stereo.wav --min-sfdr 60 --channel left
    sinebench spectrum stereo.wav --json >loudest.json
    exits 2 sinebench check --from loudest.json --min-sfdr 60
    exits 0 sinebench check stereo.wav --baseline loudest.json
    contains stdout 'where the baseline did not look, SFDR is 32'
}

test_a_channel_that_dies_or_starts_late_has_stalled() {
    sounds '0.5 * tone(997) * (c == 1 ? t < 1 : t < 3.5) + noise() / 32768'
    record dies.wav 4 $wav16 8000 2
    exits 1 sinebench check dies.wav --forbid stalled --json
    holds 'r | (finding("stalled").seconds | near(1; 0.02)) and (.oscillator.recording.to | near(3.5; 0.05))'
    exits 1 sinebench check dies.wav --channel 1 --part 0: --forbid stalled --json
    holds 'r | finding("stalled").seconds | near(1; 0.001)'
    sounds '0.5 * tone(997) * (c == 3 ? t > 1.5 : fade(0.2, 2.8, c / 5.0))'
    record faded.wav 3 $wav16 8000 2
    exits 0 sinebench check faded.wav --forbid stalled,click --max-drift 0.01
    record late.wav 3 $wav16 8000 3
    exits 1 sinebench check late.wav --forbid stalled
}

test_a_stuck_or_quiet_channel_is_not_silent() {
    sounds 'c == 1 ? 0.5 * tone(997) : c == 2 ? 0.0025 * tone(1200) : 0.9'
    record quiet.wav 1 $wav16 8000 2
    exits 1 sinebench check quiet.wav --frequency 997 --max-cents 1
    record stuck.wav 1 $wav16 8000 3
    exits 3 sinebench check stuck.wav --max-dc 1e-3
    contains stdout 'channel 3 of 3: no tone, only silence at a DC offset of 0.9'
}

test_a_record_of_a_recording_that_was_replaced_is_refused() {
    sounds '0.5 * tone(997)'
    record take.wav 1
    exits 0 sinebench check take.wav --forbid click --save take.json
    exits 0 sinebench check take.wav --forbid click --from take.json
    overwrite take.wav data '\x7f\x7f' 31000
    refuses 'has changed' sinebench check take.wav --forbid click --from take.json
    jq 'del(.results[].source_digest)' take.json >older.json
    exits 0 sinebench check take.wav --forbid click --from older.json
}

test_an_rf64_file_is_read_past_a_stale_header() {
    sounds '0.5 * tone(997) + (t == 3) * 0.25'
    record stale.wav 4 $rf64
    local length
    for length in '\0\xfa\0\0' '\0\0\0\0'; do
        overwrite stale.wav ds64 "$length" 16
        exits 1 sinebench check stale.wav --forbid click --json
        holds 'r | finding("click").seconds == 3 and .oscillator.recording.seconds == 4'
    done
}

test_damage_in_the_middle_is_bad_input() {
    sounds '0.5 * tone(997) + noise() / 1e4'
    record damaged.flac 6 $flac24
    head -c 300 /dev/zero | dd of=damaged.flac bs=1 seek=$(($(stat -c %s damaged.flac) / 2)) \
        conv=notrunc status=none
    refuses 'is damaged at' sinebench check damaged.flac --min-sfdr 90
    grep -Eq 'at (2\.[5-9]|3)' stderr
    exits 0 sinebench check damaged.flac --min-sfdr 90 --part 0:2
}

test_the_valid_bits_of_a_sample_set_its_floor() {
    sounds 'round(2047 * tone(997)) / 2048'
    record adc.wav 1 $wavex24
    overwrite adc.wav 'fmt ' '\x0c\0' 26
    exits 0 sinebench spectrum adc.wav --json
    holds 'r | (.spectrum.floor.sinad_db | near(74; 0.2))
        and .oscillator.recording.encoding == "12-bit, stored in 24"'
}

test_any_ending_that_libsndfile_reads_is_a_recording() {
    sounds '0.5 * tone(997)'
    record a.w64 1 0xb0002
    record b.caf 1 0x180002
    record c.au 1 0x30002
    record d.rf64 1 $rf64
    record e.ogg 1 0x200060
    exits 0 sinebench spectrum a.w64 b.caf c.au d.rf64 e.ogg --json
    holds '[.results[].oscillator.hz | near(997; 0.1)] == [true, true, true, true, true]'
    overwrite c.au .snd '\0\0\x20\0' 8
    refuses 'goes on for' sinebench check c.au --min-sfdr 60
}

test_silence_noise_a_chord_or_too_few_periods_get_their_cause_and_no_figure() {
    sounds 'c == 1 ? 0 : c == 2 ? noise() / 32768 : c == 3 ? noise() / 2 : c == 4 ? tone(3) / 2
        : c == 5 ? (tone(261.6) + tone(329.6) + tone(392)) / 4 : tone(100 + 1500 * t) / 2'
    record six.wav 2 $wav16 16000 6
    local channel=0 cause
    for cause in silence silence noise 'too few periods' chord sweep; do
        exits 3 sinebench spectrum six.wav --json --channel $((++channel))
        holds "r | .spectrum == null and .oscillator == null and (.message | contains(\"$cause\"))"
    done
    record empty.wav 0
    exits 3 sinebench check empty.wav --min-sfdr 0
}

test_a_file_that_is_not_sound_is_refused() {
    echo 'not a sound' >text.wav
    : >empty.flac
    refuses 'as a sound file' sinebench spectrum text.wav
    refuses 'it is empty' sinebench spectrum empty.flac
    refuses missing.wav sinebench spectrum missing.wav
}
