//! Integer arithmetic with no panic path. A zero divisor gives a number of no meaning.

pub(crate) const fn div(dividend: u32, divisor: u32) -> u32 {
    match dividend.checked_div(divisor) {
        Some(quotient) => quotient,
        None => 0,
    }
}

pub(crate) const fn div_round(dividend: u32, divisor: u32) -> u32 {
    div(dividend.wrapping_add(divisor / 2), divisor)
}

pub(crate) const fn div_ceil(dividend: u32, divisor: u32) -> u32 {
    div(dividend.wrapping_add(divisor).wrapping_sub(1), divisor)
}

/// Long division, in a tenth of the flash that the compiler's takes.
#[inline(never)]
pub(crate) fn div_wide(dividend: u64, divisor: u32) -> u64 {
    let (mut quotient, mut remainder) = (dividend, 0);
    for _ in 0..u64::BITS {
        remainder = remainder << 1 | quotient >> (u64::BITS - 1);
        quotient <<= 1;
        if remainder >= divisor.into() {
            remainder -= u64::from(divisor);
            quotient |= 1;
        }
    }
    quotient
}

/// `a * b / c`, rounded down, without overflow in the product.
pub(crate) fn mul_div(a: u32, b: u32, c: u32) -> u32 {
    narrow(div_wide(u64::from(a) * u64::from(b), c))
}

pub(crate) const fn narrow(value: u64) -> u32 {
    if value > u32::MAX as u64 {
        u32::MAX
    } else {
        value as u32
    }
}

pub(crate) const fn byte(value: u32) -> u8 {
    if value > 255 { 255 } else { value as u8 }
}

/// Rounded down; zero for zero.
pub(crate) const fn log2(value: u32) -> u32 {
    31 - (value | 1).leading_zeros()
}

/// Rounded down. `u32::isqrt` links a table of 512 bytes and a panic.
pub(crate) fn sqrt(value: u32) -> u32 {
    (0..16).rev().fold(0, |root, bit| {
        let trial = root | 1 << bit;
        if trial * trial <= value { trial } else { root }
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn long_division_agrees_with_the_compilers() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..10_000 {
            let (dividend, divisor) = (
                rng.u64(..) >> rng.u8(..64),
                (rng.u32(..) >> rng.u8(..32)).max(1),
            );
            assert_eq!(
                super::div_wide(dividend, divisor),
                dividend / u64::from(divisor)
            );
        }
    }

    #[test]
    fn narrowing_stops_at_the_top() {
        let top = u64::from(u32::MAX);
        assert_eq!(
            [7, top, top + 1].map(super::narrow),
            [7, u32::MAX, u32::MAX]
        );
        assert_eq!([7, 255, 256].map(super::byte), [7, 255, 255]);
    }

    #[test]
    fn square_roots_agree_with_the_standard_library() {
        for value in (0..=u32::MAX).step_by(65_521).chain([1, 3, 4, u32::MAX]) {
            assert_eq!(super::sqrt(value), value.isqrt(), "{value}");
        }
    }
}
