//! Every number that decides something in a fit, with where it comes from.
//!
//! Only those under "The judge" and "Rounding" bear on what a verdict claims. The others steer the
//! search: a poor value there costs time or misses a fit, and the judge then claims less.

// ---- The judge ----

/// How often noise alone may pass for further terms. It is the one free choice; one in a hundred
/// costs about as many right ranks as the weak terms that a stricter level would lose.
pub(super) const FALSE_ALARM: f64 = 0.01;
/// The distinct terms that a search tries for each cell of the table's bounding box: about two
/// frequencies, as maxima fall between those of a transform, times about five dampings.
pub(super) const PLACES: f64 = 10.0;
/// A further term is expected to be within this factor of the weakest so far. One that is smaller
/// still is that much less likely beforehand (Ockham's factor), down to the second number. So false
/// alarms all but vanish in accurate data, where a weak term then needs 7 more variances of gain.
pub(super) const LIKE_TERMS: (f64, f64) = (10.0, 1e-3);
/// How often noise may split a multiple point, or lengthen a delay. A fit has several of these
/// choices, so each gets a tenth of the false alarms.
pub(super) const FALSE_SHAPE: f64 = FALSE_ALARM / 10.0;
/// How often noise alone may pass for any terms at all. That turns no answer into an answer, so it
/// is ten times rarer than a term too many.
pub(super) const STANDS_OUT: f64 = FALSE_ALARM / 10.0;
/// A rank is sure if it would also be chosen at a false-alarm rate ten times lower, and at one five
/// times higher. The second leaves at most 5% of the right answers in doubt.
pub(super) const SURE_OF_LAST_TERM: f64 = FALSE_ALARM / 10.0;
pub(super) const SURE_OF_NO_MORE: f64 = FALSE_ALARM * 5.0;
/// The moments to spare that show noise. With 8 real ones the variance is known to 50%, and a
/// further term can still be tested. With fewer, even a tenfold fall of the residual is chance.
pub(super) const SPARE_FOR_NOISE: usize = 8;
/// In a table with room for fewer terms than this, as in under 14 samples, one term can take most of
/// a clean table of higher rank by chance. There the fit must also leave under this share of the norm.
pub(super) const SHORT_TABLE: usize = 7;
pub(super) const SHORT_TABLE_NOISE: f64 = 0.1;
/// Unless the table has room, the residual must fall this many times faster, in logarithms, up to
/// the rank than after it. For two lines in 14 samples at 18 dB the ratio is about 6, and for a
/// clean table that is too small about 1. Its pace is erratic past half of the rank that it can show, and
/// in several variables wherever its Hankel matrix proposes more. There the second factor applies.
pub(super) const STOPPED: (f64, f64) = (2.5, 8.0);
/// Terms of like size that a table is too small to part are no white noise, and their chance peaks
/// pass for terms a hundred times more often. So a sure rank must stand out by that much more.
pub(super) const SURE_OF_ANY: f64 = STANDS_OUT / 100.0;
/// Noise whose level varies tenfold across the table or the band gives false terms that differ by
/// less than this in what they take from the sum of squares. A larger step is the signal's end.
pub(super) const BREAK: f64 = 100.0;
/// Fitting the loud part of such noise lowers its estimate by less than the root of that tenfold.
pub(super) const SLIGHT_GAIN: f64 = 3.0;
/// Terms live where the residuals are loud if their power there is this many times the mean. Terms
/// fitted to level noise see up to 1.5 times, since they take part in it.
pub(super) const LOCAL: f64 = 2.0;
/// Under this many moments they must do so to count at all: a table that short is often Prony's
/// classical problem, and any signal that it can show under noise stands out by far more.
pub(super) const CLASSICAL_TABLE: usize = 32;
/// How often white noise may be taken to lack a floor, or to grow across the table. Either takes a
/// verdict from a right answer, and the floor is tested at each of some dozens of ranks.
pub(super) const FALSE_FLOOR: f64 = FALSE_ALARM / 100.0;
pub(super) const FALSE_TILT: f64 = FALSE_ALARM / 100.0;
/// The j least singular values of an n × n matrix of noise hold π²j/12n of what j² entries do.
/// Pivots fall less, but the entries of a Hankel matrix repeat, which this factor allows for.
pub(super) const FLOOR_SLACK: f64 = 2.0;
/// A fit that leaves something other than white noise is still an answer if the table has this many
/// moments to spare for each unknown. Then its rank is a quarter of what the table can show, and the
/// rest is coloured noise or a flaw of the model, not a table that is too small.
pub(super) const ROOM: usize = 3;
/// A term is nearly dependent on the others if they raise the variance of its weight by this
/// factor, the usual sign of collinearity in regression.
pub(super) const COLLINEAR: f64 = 10.0;

/// The factor by which the residual must drop at a rank for this few spare moments to show noise.
/// What clean data leave in s moments is smaller than usual by 10^(6/s) once in a million times, and
/// the usual drop is up to 8. That of a smooth sequence is up to about 60 at every rank.
pub(super) fn plunge(spare: usize) -> f64 {
    (8.0 * 1e6f64.powf(1.0 / spare as f64)).max(60.0)
}

/// The relative residual that a tolerance allows. The norm of N values of noise scatters by 1/√(2N)
/// in real data, and this is about three times that.
pub(super) fn allowance(tolerance: f64, moments: usize) -> f64 {
    tolerance * (1.0 + 2.0 / (moments as f64).sqrt())
}

// ---- Rounding ----

/// The error that rounding may leave in a moment of this degree, relative to its terms, in a table
/// of degree `top`. A sum and a scaling lose a few ε. A phase of up to 2π a step that is rounded
/// twice loses up to 4ε a degree. Rounding a fitted point turns its term by `top`·ε/2 over the
/// table, which least squares spreads over all the moments.
pub(super) fn rounding(degree: u64, top: u64) -> f64 {
    f64::EPSILON * (16.0 + 4.0 * degree as f64 + top as f64)
}

/// Errors of rounding are independent and mostly far below their bound, so their l2 norm is about
/// this share of it.
pub(super) const NORMWISE: f64 = 0.125;
/// Terms that cancel bring their own rounding, up to this many times that of the data. Past a
/// quarter of the digits, they would excuse noise.
pub(super) const CANCELLATION_LIMIT: f64 = 1e4;
/// A coordinate that is 0 has no relative error. Where the moments are balanced, one below this
/// counts as this large in the bound.
pub(super) const LEAST_RADIUS: f64 = 1e-3;
/// Powers below this count as 0: the product of two of them is still a normal double.
pub(super) const FLUSHED: f64 = 1e-150;
/// The least size of a moment's terms. Its rounding is then still above what is flushed.
pub(super) const LEAST_ENVELOPE: f64 = FLUSHED / f64::EPSILON;
/// The powers of a point stay below 2 to this, which leaves 2²⁴ for sums and derivatives.
pub(super) const LARGEST_POWER_BITS: f64 = 1000.0;
/// Moments that span more bits than this have squares that are no doubles, with a margin for sums.
pub(super) const STEEP_BITS: f64 = 400.0;

// ---- Scales ----

/// A scale that changes no ratio of two moments by more bits than this gains at most a digit, and
/// noise that uneven costs least squares less than a factor of 2.
pub(super) const LEVEL_BITS: f64 = 4.0;
/// Slopes are multiples of 1 over this, so their products with exponents below 2²² are exact.
pub(super) const SLOPE_GRAIN: f64 = (1u64 << 30) as f64;
/// A sample of this many moments fixes a slope to about 0.1 bit across the table. The iteration ends
/// at half of that. Its steps are enough to double a power from 2⁻¹¹ to 1, and then converge.
pub(super) const SLOPE_SAMPLE: usize = 4096;
pub(super) const SLOPE_BITS: f64 = 0.05;
pub(super) const SLOPE_STEPS: usize = 60;
/// Each step of an equilibration halves the bits that are left, of at most 2¹¹.
pub(super) const EQUILIBRATION_STEPS: usize = 12;
/// Each solution for the weights shows 16 more digits of the envelope, which spans at most 134.
pub(super) const REWEIGHINGS: usize = 9;
/// A search in the wrong scale fits the loudest noise, so the slope that it leaves is itself a
/// little off. A second change of scale corrects that.
pub(super) const TILTS: usize = 2;
/// The caller's least squares has the last word unless it makes the residual in the noise's own
/// scale this many times larger, and so loses a digit and a half of the small moments.
pub(super) const CALLERS_OPTIMUM: f64 = 30.0;
/// A fit in another scale is no answer if it leaves this many times more of the caller's moments
/// than of its own, and no exact one is looked for where their largest is below the second number.
pub(super) const HIDDEN_BY_SCALE: (f64, f64) = (1e3, 1e-8);
/// Past half of the digits, a rank or a tolerance applies to the balanced moments too.
pub(super) const OWN_SCALE_BITS: f64 = 26.0;

// ---- Hankel matrices ----

/// The columns of the windows that are tried in turn. Pivoting the first takes a millisecond, and
/// the last as long as one singular value decomposition of 1,024 samples. They bound the rank of an
/// exact fit in a long signal.
pub(super) const SERIES_WINDOWS: [usize; 2] = [128, 513];
/// A signal that the first window has explained is still searched for an exact fit of higher rank
/// if it is this short, which takes 10 ms, or holds whole numbers, or if this share of it is left.
pub(super) const SHORT_SERIES: usize = 520;
pub(super) const MUCH_LEFT: f64 = 0.1;
/// In several variables the first holds degree 30 in the plane, and the last takes 110 MB.
const TABLE_WINDOWS: [usize; 3] = [136, 700, 2600];
/// The columns of windows for a signal that dies early. Each has half the noise of the one before.
pub(super) const EARLY_WINDOWS: [usize; 2] = [128, 32];

pub(super) fn windows(nvars: usize) -> &'static [usize] {
    if nvars == 1 { &SERIES_WINDOWS } else { &TABLE_WINDOWS }
}

/// The columns for a rank that is known: twice that, since a square pencil amplifies noise most.
pub(super) fn window_for(nvars: usize, rank: usize) -> usize {
    windows(nvars)[usize::from(nvars == 1)].max(rank.saturating_mul(2 * nvars))
}

/// The rows and columns that reach from a window to the end of a long signal. They are spaced by a
/// factor of 1.3 in 10⁶ samples, and exponentials at a smaller ratio of rates are hardly independent.
pub(super) const FAR_PLACES: usize = 32;

/// The most moments that are interpolated when no term stands out, as version 0.1 did.
pub(super) const MOST_INTERPOLATED: usize = 1024;
/// Choosing a row around holes takes a pass over the table, so there are at most this many. Past
/// this many columns for a row, further ones add little to the rows' span.
pub(super) const HOLED_ROWS: usize = 2048;
pub(super) const COLUMNS_FOR_A_ROW: usize = 16;
/// Up to this many columns, the most accurate way takes under a millisecond.
pub(super) const FEW_COLUMNS: usize = 64;
/// A row that can be shifted is the pivot if it has this share of the longest, the usual bound of
/// threshold pivoting.
pub(super) const PIVOT_SHARE: f64 = 0.1;
/// Columns beyond a rank that make its span accurate: Halko, Martinsson and Tropp advise 5 to 10.
pub(super) const OVERSAMPLING: usize = 8;
/// The largest squared singular value of Hankel noise is about log(n)/4 times that of independent
/// entries, which is below this up to the largest window.
pub(super) const EDGE: f64 = 2.5;
/// How often the last few values may be small enough by chance to propose a rank.
pub(super) const KNEE_CHANCE: f64 = 1e-4;
/// After a fall by this factor the pivots' span errs by its inverse square, a tenth of what noise does.
pub(super) const CLEAR_GAP: f64 = 10.0;
/// So many values after a gap can show that they are a floor.
pub(super) const FLOOR_VALUES: usize = 3;
/// A fall by a quarter of the digits marks a rank, whatever came before it.
pub(super) const SURE_GAP: f64 = 1e4;
/// Shifted rows do not determine points if they are singular to within this many times the doubt in
/// them. That is capped, since a noisy start is better than none, and at least this many roundings.
pub(super) const UNDETERMINED: (f64, f64, f64) = (10.0, 1e-4, 1e3);
/// The doubt that is assumed in one variable. There the shifted rows are nearly singular whenever
/// points crowd, and yet give them, so only the fit can tell.
pub(super) const SERIES_DOUBT: f64 = 1e-14;

/// The backward error that will do for the eigenvectors of a pencil with this doubt: a Newton step
/// squares it. Past the upper bound, a long table would need more than one.
pub(super) fn eigen_accuracy(doubt: f64) -> f64 {
    doubt.sqrt().clamp(1e-11, 1e-5)
}

/// The prolongation is a dense problem in nvars × rank unknowns, which takes seconds at this size.
pub(super) const PROLONGED_UNKNOWNS: usize = 1500;
/// The closest of r values of a form lie about 1/r apart, so noise mixes points from a doubt of
/// about this. The worst of each this many points, and at least this many, get further forms.
pub(super) const MIXING_DOUBT: f64 = 1e-4;
pub(super) const MIXED_POINTS: usize = 8;
pub(super) const MIXED_ROUNDS: usize = 2;
/// Rounding spreads the values of a form at a multiple point by ε^(1/m), which is below this for a
/// polynomial weight of degree m − 1 up to 6.
pub(super) const SAME_VALUE: f64 = 1e-2;
/// Up to this side all the singular values take under a second. Past it, each pass of subspace
/// iteration gains the ratio of a value to the first that is left out.
pub(super) const FORMED_SIDE: usize = 1000;
pub(super) const SKETCH_PASSES: usize = 5;

// ---- The search ----

/// The ranks past the chosen one that are tried: two conjugate pairs.
pub(super) const PATIENCE: usize = 4;
/// With this many moments to spare for each unknown, a missing term raises the estimate of the noise
/// too little to hide another, and half of that patience does.
pub(super) const LONG_TABLE: usize = 10;
/// The search goes on from a fit whose gain noise would reach less often than this logarithm says.
pub(super) const PROMISING: f64 = -1.0;
/// Refining a peak of the periodogram raises its gain by about this factor at most: it may be half
/// a cell and half an octave of damping off.
pub(super) const REFINED_GAIN: f64 = 1.2;
/// A term of this many times the noise takes 100 variances from the sum of squares, five times what
/// any table asks of it. One of this few is what the best of some dozens of places in noise gives.
pub(super) const PLAINLY_NEEDED: f64 = 10.0;
pub(super) const IDLE: f64 = 2.0;
/// After this many lifetimes a term has e⁻⁸ of its energy left.
pub(super) const LIFETIMES: f64 = 4.0;
/// What one term leaves of two unresolved ones peaks within a turn across the table on either side
/// of it. Its halves start half a radian from it, which is well inside that and far above rounding.
pub(super) const SIDE_LOBES: f64 = std::f64::consts::TAU;
pub(super) const SPLIT: f64 = 0.5;
/// A transform is oversampled four times up to this size, which takes 0.1 ms, and then twice. Past
/// the largest, 130 MB, a damping is left to the pencil.
pub(super) const FINE_GRID: f64 = 16384.0;
pub(super) const LARGEST_GRID: f64 = 8.4e6;
/// With fewer samples than one in this many cells, ten times fewer than the sparsest tables that
/// practice has, the transform is all side lobes.
pub(super) const CELLS_FOR_A_SAMPLE: f64 = 1000.0;
/// The most cells of a transform that are looked at for peaks: some hundreds of main lobes.
pub(super) const HIGHEST_CELLS: usize = 1024;
/// Peaks with this share of the highest power are no side lobes of it, which have a twentieth.
pub(super) const PEAKS_TOGETHER: f64 = 0.25;
/// Distances, as angles between monomial vectors, at which points are linked into clusters. Noise δ
/// scatters a point of multiplicity m by δ^(1/m), so they run from one radian down to √ε or so.
pub(super) const LINKS: [f64; 8] = [1.0, 0.3, 0.1, 0.03, 1e-2, 1e-3, 1e-4, 1e-6];
/// The terms of a scattered point have this many times the norm of their sum, or more: about the
/// inverse root of the noise in it, so up to 10% of noise. Independent terms have that very norm.
pub(super) const CLUSTER_CANCELS: f64 = 3.0;
/// A merger starts at the centre of its cluster, and after this many steps has half of its digits.
pub(super) const MERGER_STEPS: usize = 2;
/// The clusters that are refused before the rest are left alone, two for each distance, and the
/// most terms of a polynomial weight, which bounds a refinement at seconds.
pub(super) const MOST_MERGERS: usize = 16;
pub(super) const MOST_LOCAL_TERMS: usize = 2000;
/// A delay of d scatters into a ring that falls by the noise, and so by at least this, over d samples.
pub(super) const BRIEF: f64 = 0.3;
/// Twice the log-likelihood ratio at which the level of a signal has changed: e⁻⁸ for each place.
pub(super) const CHANGE_OF_LEVEL: f64 = 16.0;
/// A further term has spoiled a true one if it moved it by this many standard errors.
pub(super) const SPOILED: f64 = 2.0;
/// The pencil's start for an exact fit leaves the root of the rounding at a double point, and its
/// fourth root at worst. One that leaves more is not refined.
pub(super) const NEARLY_EXACT: f64 = 1e-3;
/// A start from a part of the table is taken to this many times its degree. Its error shrinks as
/// the power 3/2 of the length, so a term that stands out there turns by under a radian.
pub(super) const OUTWARD: u64 = 8;

/// A recorder is taken to have rounded a signal that spans this many of its steps, five bits. Smaller
/// integers are taken as they stand. Rounding errs by half a step, and the fit by up to half of that.
pub(super) const RECORDED_STEPS: f64 = 32.0;
pub(super) const RECORDED_ERROR: f64 = 0.75;

// ---- Measured data ----

/// Off the grid, the logarithms of a coordinate, and of its power on the way from position 0 to the
/// samples, stay within the first number. Then the point and its weight are doubles, with room for their
/// errors. A term grows across the samples by at most the second, so that its square is a double.
pub(super) const LARGEST_RATE: f64 = 600.0;
pub(super) const LARGEST_SWING: f64 = 300.0;
/// A step moves a coordinate by at most this many widths of its line. Past one width the linear model
/// is void, but a decay may well need to treble its rate.
pub(super) const STRIDE: f64 = 2.0;
/// An undamped term's derivative has half of its length outside the term. Where every column keeps
/// this share outside those before it, the terms hardly overlap.
pub(super) const SEPARATED: f64 = 0.4;
/// The ratio of two rates that noisy data just tell apart is 2 to 3.
pub(super) const DECAY_RATIO: f64 = 3.0;
/// Samples in a span of under this many steps are taken to offer a search as many places as these do.
pub(super) const LEAST_SPAN: usize = 16;
/// A position may miss its lattice by this share of a step, which turns no term by more than the
/// pencil's start is off anyway. The least gap may be up to the second number of steps.
pub(super) const OFF_LATTICE: f64 = 1e-4;
pub(super) const FINEST_LATTICE: u32 = 8;
/// Off a lattice, frequencies are looked for up to this many times the samples' mean Nyquist rate.
pub(super) const SPARSEST_SCAN: f64 = 32.0;
/// So many random residuals give the energy of a term in correlated noise to within a fifth.
pub(super) const PROBES: usize = 32;
/// A channel is compared with so many kinds before it, to find one whose columns it shares.
pub(super) const RECENT_DESIGNS: usize = 8;
/// With this many samples to spare, the level of a channel's noise is known to a sixth.
pub(super) const SPARE_FOR_LEVEL: usize = 16;
/// The least variance of a count: where the data stand in for the fit, in a search, and in the
/// estimates. Far below one count its law is so skewed that a single event would pass for a term. At the
/// second number that takes three, and a background of half a count still shows in 20 bins.
pub(super) const LEAST_COUNT: (f64, f64, f64) = (1.0, 0.2, 0.05);
/// Autoregressive noise has at most this order, which holds four resonances, and this many samples
/// for each coefficient. Its innovations keep this share of the variance at each order.
pub(super) const HIGHEST_ORDER: usize = 8;
pub(super) const SAMPLES_FOR_AN_ORDER: usize = 24;
pub(super) const LEAST_INNOVATION: f64 = 1e-6;
/// The searches, each in the noise that the one before has shown, and then the refinements. The rank
/// is mostly the same in the second, and a refinement gains a digit or more.
pub(super) const NOISE_SEARCHES: usize = 6;
pub(super) const NOISE_REFINEMENTS: usize = 8;
/// Those end once the points move by this share of their standard errors.
pub(super) const NOISE_SETTLED: f64 = 1e-3;
/// The first search in correlated noise takes it for white, and needs only the loud terms.
pub(super) const FIRST_SHARE: f64 = 0.05;

// ---- Callbacks ----

/// Unless the options or the points say more, a callback is followed to this rank.
pub(super) const ASKED_RANK: usize = 500;
/// It is also given up once the exponents of its table would take this many words, 256 MiB.
pub(super) const ASKED_WORDS: usize = 1 << 26;

/// The degree of its first table: the least with about 20 moments, which can show noise.
pub(super) fn first_degree(nvars: usize) -> u32 {
    match nvars {
        1 => 16,
        2 => 5,
        _ => 3,
    }
}

/// The moments past the table that must be predicted, as many as over exact fields, and by how many
/// times the noise each may be missed: extrapolating amplifies it.
pub(super) const CONFIRMATIONS: usize = 12;
pub(super) const PREDICTION: f64 = 30.0;

// ---- The algebra of a fit ----

/// How many times the noise a monomial must be from the span of the smaller ones to join b. The
/// fitted points err by several times the residual, and a power multiplies that by its degree.
pub(crate) const BASIS_MARGIN: f64 = 30.0;
/// That distance is at least the first number, which rounding in a basis of some thousands stays
/// below. It is at most the second, since separated points leave more; and without a fit, where no
/// count of points can correct it, the third.
pub(crate) const BASIS_DISTANCE: (f64, f64, f64) = (1e-10, 1e-3, 1e-2);
/// Where b comes out smaller than the fit's rank, these shares of the distance are tried in turn.
pub(crate) const BASIS_RETRIES: [f64; 4] = [1.0, 1e-2, 1e-4, 0.0];

/// The share of a row's largest entry that a pivot must have, for a fit with this relative residual.
/// Elimination amplifies noise by up to two digits, and costs rounding half of them. A tenth is the
/// usual bound of threshold pivoting. Without a fit the noise is unknown, and taken as 10⁻⁵.
pub(crate) fn pivot_share(residual: f64) -> f64 {
    if residual.is_nan() { 1e-3 } else { (100.0 * residual).clamp(1e-8, 0.1) }
}

// ---- Refinement ----

/// The share of the residual below which a step is not worth taking: a tenth of the noise for each
/// ten unknowns. That adds 1% to their standard errors at most, and 0.01 to a log-likelihood.
pub(super) fn settled(unknowns: usize, spare: usize) -> f64 {
    0.1 * ((unknowns as f64 / 10.0).max(1.0) / spare.max(1) as f64).sqrt()
}

/// A search also ends where a step has in fact gained under this many times that, 0.1 of a
/// log-likelihood. Terms that fit noise go on creeping for dozens of steps.
pub(super) const CREEPING: f64 = 3.0;
/// The same for the last refinement, which reaches the nine digits of NIST's certified optima.
pub(super) const POLISHED: f64 = 1e-9;
/// Gauss–Newton gains a digit in a step or two where terms stand out. These are the steps for a
/// rough fit, for the last one, for an exact one, and for reaching further samples.
pub(super) const ROUGH_STEPS: usize = 30;
pub(super) const POLISH_STEPS: usize = 200;
pub(super) const EXACT_STEPS: usize = 12;
pub(super) const EXTRAPOLATION_STEPS: usize = 5;
/// The steps that are still taken once their gain is within rounding, for the last digits.
pub(super) const QUIET_STEPS: usize = 2;
/// The damping of the scaled points grows by this factor, which doubles with each failure in a row
/// (Nielsen's rule). Below the least it changes no step of a fit that doubles resolve to half their
/// digits, and past the most a step is 10⁻⁴ of the gradient.
pub(super) const DAMPING_GROWTH: f64 = 3.0;
pub(super) const LEAST_DAMPING: f64 = 1e-8;
pub(super) const MOST_DAMPING: f64 = 1e2;
/// The weights are solved for anew if a step misses its predicted gain by this share of it.
pub(super) const UNPROJECTED: f64 = 0.3;
/// Conjugate gradients stop at this share of the square of the relative residual, which is the
/// error of the linear model. The gain of this many iterations estimates what is left to gain.
pub(super) const LINEARITY: f64 = 0.03;
pub(super) const GAIN_WINDOW: usize = 4;
/// Two points are neighbours if the phase of one term against the other has a variance below this.
/// At Rayleigh's limit of resolution it turns once across the table, which is a variance of π²/3.
/// Down to three quarters of that, conjugate gradients part them in a few more iterations.
pub(super) const NEIGHBOURS: f64 = 2.5;
/// The block of a cluster of this many points costs about as much as the iterations that it spares.
pub(super) const LARGEST_CLUSTER: usize = 16;
/// A preconditioner is made anew once the fit has changed by this share of the data.
pub(super) const STALE_BLOCKS: f64 = 1e-2;
/// A Gram matrix has lost a column whose pivot is within some hundreds of ε of its diagonal.
pub(super) const DEPENDENT: f64 = 1e-13;
/// What stands for a coordinate 0 that must move by a multiple of itself: its fifth power is not flushed.
pub(super) const NEAR_ZERO: f64 = 1e-30;

// ---- Work, in complex multiply-adds, of which a core does two or three thousand million a second ----

/// Filling an entry of a Jacobian, and the allocations and calls around a step.
pub(super) const ENTRY_WORK: f64 = 12.0;
pub(super) const CALL_WORK: f64 = 1e4;
/// Separated points take about this many iterations, so QR is used where it costs fewer. Past the
/// most, the points are too close for the preconditioner.
pub(super) const FEW_ITERATIONS: usize = 12;
pub(super) const MOST_ITERATIONS: usize = 400;
/// Points are too close for it if the Hankel matrix's values span more than this, the square of the
/// condition that those iterations overcome.
pub(super) const CROWDED: f64 = 1e6;
/// Matrix products pay from this many entries of a Vandermonde matrix, if they compute at most this
/// many times the moments that the table has.
pub(super) const PRODUCTS_PAY: usize = 8000;
pub(super) const WASTED_PRODUCTS: usize = 16;
/// Up to this work for a step, 0.1 ms, every move is tried.
pub(super) const CHEAP_WORK: f64 = 3e5;
/// Up to this work for a step the last refinement goes to the optimum, within this work in all.
pub(super) const POLISHED_FACTORING: f64 = 2e5;
pub(super) const POLISH_WORK: f64 = 1e8;
/// The least that a search may spend, 0.15 seconds, and what it may on a table that is larger than
/// its Hankel matrix. A step that would take longer than the last is never factorised.
pub(super) const LEAST_SEARCH: f64 = 4e8;
const LONG_SEARCH: f64 = 2e9;
pub(super) const LONGEST_FACTORING: f64 = 2e10;

/// Where the whole Hankel matrix shows a rank, an answer exists, and a search may factorise this
/// often to reach it: six steps for the fit, and for each of its three kinds of neighbour.
pub(super) const SHOWN_STEPS: f64 = 24.0;

/// The share of that for each search in another scale, or after a delay.
pub(super) const SIDE_SEARCH: f64 = 0.25;

/// What a search may spend, where the table's Hankel matrix, and the window on it, have this many
/// rows × columns × the lesser of the two. Plain ESPRIT takes about 8 times that, so this is five
/// runs of it. A long signal gets some hundreds of iterations on 20 terms more.
pub(super) fn search_work(table: f64, window: f64, moments: usize) -> f64 {
    (40.0 * table).clamp(LEAST_SEARCH, LONG_SEARCH.max(40.0 * window) + 3e4 * moments as f64)
}
