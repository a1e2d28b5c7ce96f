//! The two kinds of `.ftr` file.

use super::number::{hertz, integer};
use super::text::{Line, Lines};
use super::{ParseCause, ParseError};
use crate::path::Both;
use crate::{Decibels, Filter, Fir, Hertz, Path};

use ParseCause::{Expected, Missing};

/// The two formats that share the extension `.ftr`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FilterFormat {
    /// What Analog Devices' filter wizard writes and Linux loads: `TX 3 GAIN 0 INT 2`,
    /// `RX 3 GAIN -6 DEC 2`, optionally clocks and bandwidths, then taps.
    Wizard,
    /// What the evaluation software loads: `Tx Filter,Rx Filter`, the gains as register codes,
    /// then taps. It has no rate and no decimation.
    Evaluation,
}

/// The contents of a `.ftr` file.
///
/// ```
/// use ad9364::files::FilterFile;
/// use ad9364::{Decibels, Path};
///
/// let text = "TX 3 GAIN 0 INT 2\nRX 3 GAIN -6 DEC 2\n".to_owned() + &"4096\n".repeat(16);
/// let file = FilterFile::parse(text.as_bytes())?;
/// let filter = file.filter(); // for `load_filter`
/// assert_eq!(filter.fir(Path::Rx).gain(), Decibels::new(-6));
/// assert_eq!(filter.fir(Path::Rx).taps(), [4096; 16]);
/// # Ok::<(), ad9364::files::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FilterFile {
    format: FilterFormat,
    sides: Both<Side>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Side {
    taps: [i16; Fir::MAX_TAPS],
    tap_count: usize,
    factor: Option<u8>,
    gain: Decibels,
    clocks: Option<[Hertz; 6]>,
    bandwidth: Option<Hertz>,
}

impl Side {
    const EMPTY: Self = Self {
        taps: [0; Fir::MAX_TAPS],
        tap_count: 0,
        factor: None,
        gain: Decibels::new(0),
        clocks: None,
        bandwidth: None,
    };

    fn fir(&self) -> Fir<'_> {
        let taps = self.taps.get(..self.tap_count).unwrap_or(&[]);
        Fir::new(taps, self.factor.unwrap_or(1)).with_gain(self.gain)
    }
}

impl FilterFile {
    /// Reads a file of the filter wizard. Whether the chip can run the filter is for
    /// [`Filter::plan`] to say.
    ///
    /// # Errors
    /// The first faulty line. A file of the evaluation software gives
    /// [`ParseCause::NoDecimation`]: use [`Self::parse_with_factors`].
    pub fn parse(bytes: &[u8]) -> Result<Self, ParseError> {
        Self::read(bytes, None)
    }

    /// Reads a file of either format. The Rx `decimation` and the Tx `interpolation` count only
    /// for one of the evaluation software, which has none of its own.
    ///
    /// # Errors
    /// The first faulty line.
    pub fn parse_with_factors(
        bytes: &[u8],
        decimation: u8,
        interpolation: u8,
    ) -> Result<Self, ParseError> {
        let (rx, tx) = (decimation, interpolation);
        Self::read(bytes, Some(Both { rx, tx }))
    }

    /// The format that the file turned out to have.
    pub const fn format(&self) -> FilterFormat {
        self.format
    }

    /// The filter, to load or to plan. As in Analog Devices' driver, a file's bandwidths count
    /// only if it also gives the clocks.
    pub fn filter(&self) -> Filter<'_> {
        let Both { rx, tx } = &self.sides;
        let mut filter = Filter::new(rx.fir(), tx.fir());
        if let (Some(rx), Some(tx)) = (rx.clocks, tx.clocks) {
            filter = filter.with_clocks(rx, tx);
            for &path in &Path::BOTH {
                if let Some(bandwidth) = self.sides[path].bandwidth {
                    filter = filter.with_bandwidth(path, bandwidth);
                }
            }
        }
        filter
    }

    fn read(bytes: &[u8], factors: Option<Both<u8>>) -> Result<Self, ParseError> {
        let mut reader = Reader::new(factors);
        let mut lines = Lines::new(bytes);
        let mut last_line = 1;
        while let Some(line) = lines.next()? {
            last_line = line.number;
            reader.take(&line).map_err(|cause| cause.at(line.number))?;
        }
        reader.finish(last_line)
    }
}

struct Reader {
    sides: Both<Side>,
    /// The caller's, for a file that has none.
    factors: Option<Both<u8>>,
    /// Known from the first line.
    format: Option<FilterFormat>,
    /// The order of the columns.
    columns: [Path; 2],
    rows: usize,
    clocks_line: usize,
}

impl Reader {
    const fn new(factors: Option<Both<u8>>) -> Self {
        let (rx, tx) = (Side::EMPTY, Side::EMPTY);
        Self {
            sides: Both { rx, tx },
            factors,
            format: None,
            columns: [Path::Tx, Path::Rx],
            rows: 0,
            clocks_line: 0,
        }
    }

    fn take(&mut self, line: &Line) -> Result<(), ParseCause> {
        match self.format {
            None => self.first_line(line),
            Some(FilterFormat::Wizard) => self.wizard_line(line),
            Some(FilterFormat::Evaluation) if self.sides.rx.factor.is_none() => self.codes(line),
            Some(FilterFormat::Evaluation) => self.uneven_taps(line),
        }
    }

    fn first_line(&mut self, line: &Line) -> Result<(), ParseCause> {
        let has_gain_codes = line.words().next() == Some(b"gain");
        match line.exactly() {
            Some([b"tx", b"filter", b"rx", b"filter"]) => {}
            Some([b"rx", b"filter", b"tx", b"filter"]) => self.columns = [Path::Rx, Path::Tx],
            _ if has_gain_codes => self.codes(line)?,
            _ => {
                self.format = Some(FilterFormat::Wizard);
                return self.wizard_line(line);
            }
        }
        self.format = Some(FilterFormat::Evaluation);
        self.factors.map(drop).ok_or(ParseCause::NoDecimation)
    }

    fn codes(&mut self, line: &Line) -> Result<(), ParseCause> {
        let Some([b"gain", first, b"gain", second]) = line.exactly() else {
            return Err(Expected("the two gain codes, as in `GAIN=0,GAIN=2`"));
        };
        for (path, code) in self.columns.into_iter().zip([first, second]) {
            let gains: &[i16] = path.pick(&[6, 0, -6, -12], &[0, -6]);
            let gain = integer(code).and_then(|code: usize| gains.get(code));
            let gain = gain.ok_or(Expected(path.pick(
                "an Rx gain code, not decibels: 0 (+6 dB), 1 (0 dB), 2 (-6 dB) or 3 (-12 dB)",
                "a Tx gain code, not decibels: 0 (0 dB) or 1 (-6 dB)",
            )))?;
            self.sides[path].gain = Decibels::new(*gain);
            self.sides[path].factor = self.factors.map(|factors| factors[path]);
        }
        Ok(())
    }

    /// The evaluation software's two filters may differ in length.
    fn uneven_taps(&mut self, line: &Line) -> Result<(), ParseCause> {
        let cells = match tap_cells(line) {
            // With nothing but spaces between the columns, this tap could be either side's.
            Some([Some(_), None]) if !line.text().contains(&b',') => None,
            cells => cells,
        };
        self.push_taps(cells.ok_or(Expected(
            "two whole taps, as in `-7,12`; past one filter's end, `-7,` or `,12`",
        ))?)
    }

    fn wizard_line(&mut self, line: &Line) -> Result<(), ParseCause> {
        match line.words().next().unwrap_or(&[]) {
            b"rx" => self.heading(Path::Rx, line),
            b"tx" => self.heading(Path::Tx, line),
            b"rrx" => self.clocks(Path::Rx, line),
            b"rtx" => self.clocks(Path::Tx, line),
            b"bwrx" => self.bandwidth(Path::Rx, line),
            b"bwtx" => self.bandwidth(Path::Tx, line),
            [b'0'..=b'9' | b'-' | b'+' | b'.', ..] => {
                self.require_headings()?;
                let Some([Some(tx), rx]) = tap_cells(line) else {
                    return Err(Expected("whole taps: `tx,rx`, or one number for both"));
                };
                self.push_taps([Some(tx), rx.or(Some(tx))])
            }
            _ => Err(Expected(
                "a filter's `TX`, `RX`, `RTX`, `RRX`, `BWTX` or `BWRX` line, or taps",
            )),
        }
    }

    fn heading(&mut self, path: Path, line: &Line) -> Result<(), ParseCause> {
        let malformed = Expected(path.pick(
            "`RX CHANNELS GAIN DB DEC FACTOR`, as in `RX 3 GAIN -6 DEC 2`",
            "`TX CHANNELS GAIN DB INT FACTOR`, as in `TX 3 GAIN 0 INT 2`",
        ));
        let Some([_, channels, b"gain", gain, keyword, factor]) = line.exactly() else {
            return Err(malformed);
        };
        match integer::<u8>(channels) {
            Some(1 | 3) if keyword == path.pick(b"dec", b"int") => {}
            Some(2) => return Err(ParseCause::SecondChannel),
            _ => return Err(malformed),
        }
        let side = &mut self.sides[path];
        side.gain = Decibels::new(integer(gain).ok_or(malformed)?);
        set_once(&mut side.factor, integer(factor).ok_or(malformed)?)
    }

    fn clocks(&mut self, path: Path, line: &Line) -> Result<(), ParseCause> {
        let malformed = Expected("six clocks in hertz, from the BBPLL's to the sample rate");
        let [_, words @ ..] = line.exactly::<7>().ok_or(malformed)?;
        let mut clocks = [Hertz::new(0); 6];
        for (clock, word) in clocks.iter_mut().zip(words) {
            *clock = hertz(word).ok_or(malformed)?;
        }
        self.clocks_line = line.number;
        set_once(&mut self.sides[path].clocks, clocks)
    }

    fn bandwidth(&mut self, path: Path, line: &Line) -> Result<(), ParseCause> {
        let bandwidth = line.exactly().and_then(|[_, word]| hertz(word));
        let bandwidth = bandwidth.ok_or(Expected("one bandwidth in hertz"))?;
        set_once(&mut self.sides[path].bandwidth, bandwidth)
    }

    fn push_taps(&mut self, cells: [Option<i64>; 2]) -> Result<(), ParseCause> {
        for (path, cell) in self.columns.into_iter().zip(cells) {
            let Some(tap) = cell else { continue };
            let side = &mut self.sides[path];
            if side.tap_count < self.rows {
                return Err(ParseCause::GapInTaps(path));
            }
            let slot = side.taps.get_mut(side.tap_count);
            *slot.ok_or(ParseCause::TooManyTaps(path))? =
                i16::try_from(tap).or(Err(ParseCause::TapRange(tap)))?;
            side.tap_count += 1;
        }
        self.rows += 1;
        Ok(())
    }

    fn require_headings(&self) -> Result<(), ParseCause> {
        match (self.sides.tx.factor, self.sides.rx.factor) {
            (None, _) => Err(Missing("a line like `TX 3 GAIN 0 INT 2` before the taps")),
            (_, None) => Err(Missing("a line like `RX 3 GAIN -6 DEC 2` before the taps")),
            _ => Ok(()),
        }
    }

    fn finish(self, last_line: usize) -> Result<FilterFile, ParseError> {
        let Self { sides, format, .. } = self;
        let format = format.filter(|_| self.rows > 0);
        let format = format.ok_or(Missing("a filter's taps").at(last_line))?;
        match (sides.rx.clocks, sides.tx.clocks) {
            (None, Some(_)) => Err(Missing("an `RRX` line to go with this").at(self.clocks_line)),
            (Some(_), None) => Err(Missing("an `RTX` line to go with this").at(self.clocks_line)),
            _ => Ok(FilterFile { format, sides }),
        }
    }
}

/// The two columns of a row of taps, either of which may be empty.
fn tap_cells(line: &Line) -> Option<[Option<i64>; 2]> {
    let starts_empty = line.text().starts_with(b",");
    match (line.exactly(), line.exactly()) {
        (Some([tap]), _) if starts_empty => Some([None, Some(integer(tap)?)]),
        (Some([tap]), _) => Some([Some(integer(tap)?), None]),
        (_, Some([first, second])) => Some([Some(integer(first)?), Some(integer(second)?)]),
        _ => None,
    }
}

fn set_once<T>(slot: &mut Option<T>, value: T) -> Result<(), ParseCause> {
    (slot.replace(value)).map_or(Ok(()), |_| Err(ParseCause::Repeated))
}
