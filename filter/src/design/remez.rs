//! The Remez exchange: the polynomial with the least weighted peak error on a grid.
//!
//! The `pm-remez` crate would do, but its solvers need Rust 1.89 or LAPACK.

/// The exchange ends when its peaks agree to this share, which is 0.01 dB.
const FLATNESS: f64 = 0.001;
const MOST_EXCHANGES: usize = 50;

/// The function to approach, at points in order.
#[derive(Default)]
pub struct Grid {
    pub points: Vec<f64>,
    pub desired: Vec<f64>,
    pub weights: Vec<f64>,
}

/// A polynomial in barycentric form, which stays accurate at a high degree.
pub struct Polynomial {
    nodes: Vec<f64>,
    weights: Vec<f64>,
    values: Vec<f64>,
}

impl Polynomial {
    pub fn at(&self, points: &[f64]) -> Vec<f64> {
        let (mut above, mut below) = (vec![0.0; points.len()], vec![0.0; points.len()]);
        for ((node, weight), value) in self.nodes.iter().zip(&self.weights).zip(&self.values) {
            for ((above, below), point) in above.iter_mut().zip(&mut below).zip(points) {
                let term = weight / (point - node);
                *above += term * value;
                *below += term;
            }
        }
        let value = |index: usize| match above[index] / below[index] {
            value if value.is_finite() => value,
            _ => {
                let node = self.nodes.iter().position(|&node| node == points[index]);
                node.map_or(f64::INFINITY, |node| self.values[node])
            }
        };
        (0..points.len()).map(value).collect()
    }
}

impl Grid {
    /// `peaks` are a first guess at where the error peaks, two more than the degree. If rounding
    /// errors derail the exchange, the result is the best that it came across. It comes with its
    /// weighted peak error.
    pub fn minimax(&self, mut peaks: Vec<usize>) -> Option<(Polynomial, f64)> {
        let (mut best, mut least) = (None, f64::INFINITY);
        for _ in 0..MOST_EXCHANGES {
            let (polynomial, level) = self.levelled(&peaks);
            let error =
                |(index, value): (usize, f64)| self.weights[index] * (self.desired[index] - value);
            let values = polynomial.at(&self.points);
            let errors: Vec<_> = values.into_iter().enumerate().map(error).collect();
            let worst = errors.iter().fold(0.0, |most, it| it.abs().max(most));
            if worst < least {
                (best, least) = (Some(polynomial), worst);
            }
            let next = alternating_peaks(&errors, peaks.len());
            if worst <= level * (1.0 + FLATNESS) || next.len() < peaks.len() || next == peaks {
                break;
            }
            peaks = next;
        }
        best.map(|polynomial| (polynomial, least))
    }

    /// The polynomial whose error alternates in sign at `peaks`, and the size of that error.
    fn levelled(&self, peaks: &[usize]) -> (Polynomial, f64) {
        let nodes: Vec<_> = peaks.iter().map(|&peak| self.points[peak]).collect();
        let weight = |node: &f64| {
            let others = nodes.iter().filter(|&other| other != node);
            others
                .map(|other| 2.0 * (node - other))
                .product::<f64>()
                .recip()
        };
        let weights: Vec<_> = nodes.iter().map(weight).collect();
        let desired = peaks.iter().map(|&peak| self.desired[peak]);
        let signs = [1.0, -1.0].into_iter().cycle();
        let swings = signs
            .zip(peaks)
            .map(|(sign, &peak)| sign / self.weights[peak]);
        let level =
            weighted_sum(desired.clone(), &weights) / weighted_sum(swings.clone(), &weights);
        let values = desired.zip(swings).map(|(aim, swing)| aim - level * swing);
        let polynomial = Polynomial {
            nodes,
            weights,
            values: values.collect(),
        };
        (polynomial, level.abs())
    }
}

fn weighted_sum(values: impl Iterator<Item = f64>, weights: &[f64]) -> f64 {
    values
        .zip(weights)
        .map(|(value, weight)| value * weight)
        .sum()
}

/// At most `count` of the largest errors, alternating in sign.
fn alternating_peaks(errors: &[f64], count: usize) -> Vec<usize> {
    let size = |index: usize| errors[index].abs();
    let mut peaks: Vec<usize> = Vec::new();
    for (index, &error) in errors.iter().enumerate() {
        match peaks.last_mut() {
            Some(last) if (errors[*last] < 0.0) == (error < 0.0) => {
                if size(index) > size(*last) {
                    *last = index;
                }
            }
            _ => peaks.push(index),
        }
    }
    while peaks.len() > count {
        let last = peaks.len() - 1;
        let smaller = |a: usize, b: usize| {
            if size(peaks[a]) <= size(peaks[b]) {
                a
            } else {
                b
            }
        };
        let least = if last == count {
            smaller(0, last)
        } else {
            (0..=last).fold(0, smaller)
        };
        if least == 0 || least == last {
            peaks.remove(least);
        } else {
            // Its neighbours have one sign, so one of them goes with it.
            let first = least.min(smaller(least - 1, least + 1));
            peaks.drain(first..first + 2);
        }
    }
    peaks
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The best approach to a power from below leaves a Chebyshev polynomial as its error.
    #[test]
    fn the_sixth_power_is_approached_as_chebyshev_found() {
        let points: Vec<_> = (-1000..=1000)
            .map(|step| f64::from(step) / 1000.0)
            .collect();
        let grid = Grid {
            desired: points.iter().map(|x| x.powi(6)).collect(),
            weights: vec![1.0; points.len()],
            points,
        };
        let (fit, _) = grid
            .minimax(vec![5, 90, 300, 700, 800, 1500, 1600])
            .unwrap();
        for (x, value) in grid.points.iter().zip(fit.at(&grid.points)) {
            let expected = x.powi(6) - (6.0 * x.acos()).cos() / 32.0;
            assert!((value - expected).abs() < 1e-4, "{x}: {value}");
        }
    }
}
