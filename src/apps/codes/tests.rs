//! The decoder on tables against the one on polynomials.

use super::Code;
use crate::call::{Options, Rng, Run};
use crate::field::{Field, Vector};
use crate::kernel::simd::Isa;

#[test]
fn tables_agree_with_polynomials() {
    let rng = Rng::new(7);
    let fields = [(2, 8, 2), (2, 4, 2), (2, 10, 2), (3, 4, 3), (929, 1, 3), (65521, 1, 17)];
    for (p, m, generator) in fields {
        let field = if m == 1 { Field::prime(p) } else { Field::extension(p, m, 0) }.unwrap();
        let size = p.pow(m);
        let vector = |values: &[u64]| Vector::from_u64(&field, values).unwrap();
        Isa::each(|| {
            for trial in 0..16 {
                let n = 2 + rng.below((size - 2).min(150));
                let k = 1 + rng.below(n - 1);
                let code = match trial % 2 {
                    0 => Code::reed_solomon(&field, n as usize, k as usize, generator, rng.word()),
                    _ => Code::evaluation(
                        &vector(&Vec::from_iter(0..n)),
                        k as usize,
                        &Options::new(),
                    ),
                };
                let code = code.unwrap();
                let message = vector(&Vec::from_iter((0..k).map(|_| rng.below(size))));
                let codeword = code.encode(&message).unwrap();
                assert_eq!(code.scheme.encode(&message, &Run::default()).unwrap(), codeword);
                let erasures: Vec<usize> =
                    (0..n as usize).filter(|_| rng.below(3 * n) < n - k).collect();
                let mut word = codeword.to_u64().unwrap();
                for _ in 0..rng.below(n - k + 1) {
                    word[rng.below(n) as usize] = rng.below(size);
                }
                assert!(code.scheme.worker().is_some());
                assert_eq!(
                    code.decode(&vector(&word), &erasures, &Options::new()).ok(),
                    code.scheme.decode(&vector(&word), &erasures, &Run::default()).unwrap()
                );
            }
        });
    }
}
