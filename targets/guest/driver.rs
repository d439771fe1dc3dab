// The loops of driver.c, in Rust, so that a Rust sine is inlined and vectorised as its users' code
// would be. They are included in a module at the end of the sine's own file, after the types and
// the functions sinebench_start, sinebench_retune and sinebench_body that toolchain/rust.c writes.

#[cfg(sinebench = "needs_std")]
extern crate std;

#[cfg(sinebench = "needs_panic_handler")]
#[panic_handler]
fn sinebench_panic(_: &::core::panic::PanicInfo) -> ! {
    extern "C" {
        fn abort() -> !;
    }
    unsafe { abort() }
}

#[no_mangle]
pub unsafe extern "C" fn sinebench_init() {
    // A crash is told by the last line that was printed.
    #[cfg(all(unix, sinebench = "needs_std", not(sinebench = "size_only")))]
    std::panic::set_hook(std::boxed::Box::new(|panic| {
        let words = std::format!("{}", panic).replace("<anon>:", "line ");
        std::eprintln!("{}", words.replace('\n', " "));
    }));
    sinebench_start();
}

#[cfg(sinebench = "arrays")]
#[cfg_attr(sinebench = "size_only", export_name = "sinebench_one")]
#[cfg_attr(not(sinebench = "size_only"), no_mangle)]
pub unsafe extern "C" fn sinebench_block(
    input: *const SinebenchInput,
    out: *mut SinebenchOutput,
    n: usize,
) {
    use ::core::slice::{from_raw_parts, from_raw_parts_mut};
    sinebench_retune(input);
    #[cfg(sinebench = "pair")]
    let cosines = sinebench_cosines(out);
    let (input, out) = (from_raw_parts(input, n), from_raw_parts_mut(out, n));
    #[cfg(sinebench = "pair")]
    {
        let cosines = from_raw_parts_mut(cosines, n);
        if cfg!(sinebench = "fill") && n >= SINEBENCH_LEAST_CUT {
            for (piece, more) in out.chunks_mut(128).zip(cosines.chunks_mut(128)) {
                sinebench_body(&[], piece, more, piece.len());
            }
        } else {
            sinebench_body(input, out, cosines, n);
        }
    }
    #[cfg(not(sinebench = "pair"))]
    if cfg!(sinebench = "fill") && n >= SINEBENCH_LEAST_CUT {
        for piece in out.chunks_mut(128) {
            sinebench_body(&[], piece, piece.len());
        }
    } else if cfg!(sinebench = "fill") {
        sinebench_body(&[], out, n);
    } else {
        sinebench_body(input, out, n);
    }
}

#[cfg(not(any(sinebench = "arrays", sinebench = "pair")))]
#[no_mangle]
pub unsafe extern "C" fn sinebench_one(x: SinebenchInput) -> SinebenchOutput {
    sinebench_body(x)
}

#[cfg(not(any(sinebench = "arrays", sinebench = "pair", sinebench = "size_only")))]
mod sinebench_loops {
    use super::{sinebench_body, SinebenchInput as Input, SinebenchOutput as Output};
    use ::core::slice::{from_raw_parts, from_raw_parts_mut};

    // As slices, the two arrays are known not to overlap.
    #[inline]
    unsafe fn map(input: &[Input], out: &mut [Output]) {
        for (y, &x) in out.iter_mut().zip(input) {
            *y = sinebench_body(x);
        }
    }

    #[no_mangle]
    pub unsafe extern "C" fn sinebench_block(input: *const Input, out: *mut Output, n: usize) {
        super::sinebench_retune(input);
        map(from_raw_parts(input, n), from_raw_parts_mut(out, n));
    }

    // A zero that the compiler cannot see through, to make an input wait for the last result.
    static ZERO: Output = 0 as Output;

    #[cfg(sinebench = "float_output")]
    fn nothing(last: Output, zero: Output) -> Output {
        last * zero
    }

    #[cfg(not(sinebench = "float_output"))]
    fn nothing(last: Output, zero: Output) -> Output {
        last & zero
    }

    #[cfg(sinebench = "chains")]
    #[no_mangle]
    pub unsafe extern "C" fn sinebench_chain(input: *const Input, out: *mut Output, n: usize) {
        let (zero, mut last) = (::core::ptr::read_volatile(&ZERO), 0 as Output);
        for &x in from_raw_parts(input, n) {
            last = sinebench_body(x + nothing(last, zero) as Input);
        }
        *out = last;
    }

    // The same chain with no sine in it, whose time is taken off.
    #[cfg(sinebench = "chains")]
    #[no_mangle]
    pub unsafe extern "C" fn sinebench_bare_chain(_: *const Input, out: *mut Output, n: usize) {
        let (zero, mut last) = (::core::ptr::read_volatile(&ZERO), 0 as Output);
        for &y in from_raw_parts(out, n) {
            last = y + nothing(last, zero);
        }
        *out = last;
    }
}

#[cfg(sinebench = "pair")]
unsafe fn sinebench_cosines(sines: *mut SinebenchOutput) -> *mut SinebenchOutput {
    sines.cast::<u8>().add(SINEBENCH_COSINE_DISTANCE).cast()
}

#[cfg(all(sinebench = "pair", not(sinebench = "arrays")))]
#[no_mangle]
pub unsafe extern "C" fn sinebench_one(
    x: SinebenchInput,
    sine: *mut SinebenchOutput,
    cosine: *mut SinebenchOutput,
) {
    let results = sinebench_body(x);
    *sine = results.0;
    *cosine = results.1;
}

// As pair_loops.h.
#[cfg(all(sinebench = "pair", not(any(sinebench = "arrays", sinebench = "size_only"))))]
mod sinebench_loops {
    use super::{sinebench_body, sinebench_cosines};
    use super::{SinebenchInput as Input, SinebenchOutput as Output};
    use ::core::ptr::read_volatile;
    use ::core::slice::{from_raw_parts, from_raw_parts_mut};

    #[inline]
    unsafe fn map(input: &[Input], sines: &mut [Output], cosines: &mut [Output]) {
        for ((sine, cosine), &x) in sines.iter_mut().zip(cosines).zip(input) {
            let results = sinebench_body(x);
            *sine = results.0;
            *cosine = results.1;
        }
    }

    #[no_mangle]
    pub unsafe extern "C" fn sinebench_block(input: *const Input, out: *mut Output, n: usize) {
        super::sinebench_retune(input);
        let cosines = from_raw_parts_mut(sinebench_cosines(out), n);
        map(from_raw_parts(input, n), from_raw_parts_mut(out, n), cosines);
    }

    static ZERO: Output = 0 as Output;

    #[cfg(sinebench = "float_output")]
    fn nothing(last: (Output, Output), zero: Output) -> Output {
        (last.0 + last.1) * zero
    }

    #[cfg(not(sinebench = "float_output"))]
    fn nothing(last: (Output, Output), zero: Output) -> Output {
        (last.0 ^ last.1) & zero
    }

    #[cfg(sinebench = "chains")]
    #[no_mangle]
    pub unsafe extern "C" fn sinebench_chain(input: *const Input, out: *mut Output, n: usize) {
        let (zero, mut last) = (read_volatile(&ZERO), (0 as Output, 0 as Output));
        for &x in from_raw_parts(input, n) {
            last = sinebench_body(x + nothing(last, zero) as Input);
        }
        *out = last.0;
        *sinebench_cosines(out) = last.1;
    }

    #[cfg(sinebench = "chains")]
    #[no_mangle]
    pub unsafe extern "C" fn sinebench_bare_chain(_: *const Input, out: *mut Output, n: usize) {
        let (zero, other, mut last) = (read_volatile(&ZERO), read_volatile(&ZERO), 0 as Output);
        for &y in from_raw_parts(out, n) {
            last = y + nothing((last, other), zero);
        }
        *out = last;
    }
}

// A type as one letter, as in probe.c; and what a pair's s and c start as, as in pair.h.
trait SinebenchNumber {
    const LETTER: u8;
    const UNSET: Self;
}

macro_rules! sinebench_numbers {
    ($kind:expr, $($number:ty)*) => {$(
        impl SinebenchNumber for $number {
            const LETTER: u8 =
                b'A' + 5 * $kind + ::core::mem::size_of::<$number>().trailing_zeros() as u8;
            const UNSET: Self = match ::core::mem::size_of::<$number>() {
                1 => 0x55_u32,
                2 => 0x5555,
                _ => 0x5555_5555,
            } as $number;
        }
    )*};
}
sinebench_numbers!(0, u8 u16 u32 u64 u128 usize);
sinebench_numbers!(1, i8 i16 i32 i64 i128 isize);
sinebench_numbers!(2, f32 f64);

const fn sinebench_letter<R: SinebenchNumber, F: Fn(SinebenchInput) -> R>(_: &F) -> u8 {
    R::LETTER
}

const fn sinebench_letters<X: SinebenchNumber, R: SinebenchNumber, F: Fn(X) -> R>(
    _: &F,
) -> (u8, u8) {
    (X::LETTER, R::LETTER)
}

#[inline(always)]
fn sinebench_unset<T: SinebenchNumber>() -> (T, T) {
    (T::UNSET, T::UNSET)
}
