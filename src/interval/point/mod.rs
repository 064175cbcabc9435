//! Bounds of the elementary functions at one point. At an infinity or a pole they are the limit,
//! from the side of the zero's sign.

mod reduction;

pub(super) use reduction::quadrant;

/// `down <= f(x) <= up`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub(super) down: f64,
    pub(super) up: f64,
}

fn around(y: f64, steps: u32, lo: f64, hi: f64) -> Bounds {
    let (mut down, mut up) = (y, y);
    for _ in 0..steps {
        (down, up) = (down.next_down(), up.next_up());
    }
    Bounds { down: down.max(lo), up: up.min(hi) }
}

const INF: f64 = f64::INFINITY;

macro_rules! faithful {
    ($($name:ident = $f:expr, $steps:expr, $lo:expr, $hi:expr, $exact:expr;)+) => {$(
        pub(super) fn $name(x: f64) -> Bounds {
            around($f(x), if x == $exact { 0 } else { $steps }, $lo, $hi)
        }
    )+};
}

faithful! {
    exp = pxfm::f_exp, 1, 0.0, INF, 0.0;
    exp2 = pxfm::f_exp2, 1, 0.0, INF, 0.0;
    exp10 = pxfm::f_exp10, 1, 0.0, INF, 0.0;
    expm1 = pxfm::f_expm1, 1, -1.0, INF, 0.0;
    log = pxfm::f_log, 1, -INF, INF, 1.0;
    log2 = pxfm::f_log2, 1, -INF, INF, 1.0;
    log10 = pxfm::f_log10, 1, -INF, INF, 1.0;
    log1p = pxfm::f_log1p, 1, -INF, INF, 0.0;
    sin = pxfm::f_sin, 1, -1.0, 1.0, 0.0;
    cos = pxfm::f_cos, 1, -1.0, 1.0, 0.0;
    tan = pxfm::f_tan, 1, -INF, INF, 0.0;
    cot = |x| 1.0 / pxfm::f_tan(x), 4, -INF, INF, 0.0;
    sec = |x| 1.0 / pxfm::f_cos(x), 4, -INF, INF, 0.0;
    csc = |x| 1.0 / pxfm::f_sin(x), 4, -INF, INF, 0.0;
    asin = pxfm::f_asin, 1, -INF, INF, 0.0;
    acos = pxfm::f_acos, 1, -INF, INF, 1.0;
    atan = pxfm::f_atan, 1, -INF, INF, 0.0;
    acot = |x| pxfm::f_atan2(1.0, x), 1, 0.0, INF, INF;
    asec = |x: f64| pxfm::f_atan2((x.abs() - 1.0).sqrt() * (x.abs() + 1.0).sqrt(), x.signum()), 8, 0.0, INF, 1.0;
    acsc = |x: f64| pxfm::f_atan2(x.signum(), (x.abs() - 1.0).sqrt() * (x.abs() + 1.0).sqrt()), 8, -INF, INF, INF;
    sinh = pxfm::f_sinh, 1, -INF, INF, 0.0;
    cosh = pxfm::f_cosh, 1, 1.0, INF, 0.0;
    tanh = pxfm::f_tanh, 1, -1.0, 1.0, 0.0;
    coth = |x| 1.0 / pxfm::f_tanh(x), 4, -INF, INF, 0.0;
    asinh = pxfm::f_asinh, 1, -INF, INF, 0.0;
    acosh = pxfm::f_acosh, 1, 0.0, INF, 1.0;
    atanh = pxfm::f_atanh, 1, -INF, INF, 0.0;
    acoth = |x: f64| 0.5 * x.signum() * pxfm::f_log1p(2.0 / (x.abs() - 1.0)), 8, -INF, INF, INF;
    erf = pxfm::f_erf, 2, -1.0, 1.0, 0.0;
    erfc = pxfm::f_erfc, 2, 0.0, 2.0, 0.0;
}

pub(super) fn pow(x: f64, y: f64) -> Bounds {
    around(pxfm::f_pow(x, y), u32::from(x != 1.0 && y != 0.0 && y != 1.0), 0.0, INF)
}

/// For `x >= 0`.
pub(super) fn pown(x: f64, n: i64) -> Bounds {
    pow(x, n as f64)
}

pub(super) fn atan2(y: f64, x: f64) -> Bounds {
    around(pxfm::f_atan2(y, x), 1, -INF, INF)
}

pub(super) fn hypot(x: f64, y: f64) -> Bounds {
    around(pxfm::f_hypot(x, y), 1, 0.0, INF)
}
