//! Numbers as bytes and bits, against their text.

use super::*;

#[test]
fn bytes_stand_for_what_the_text_does() {
    // 258, −6/4, 0, 2^64 with a leading zero, and −0.
    let sizes = [[2, 0], [-1, 1], [0, 0], [10, 0], [-1, 0]];
    let bytes = [2, 1, 6, 4, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0];
    let typed = ["258", "-6/4", "0", "18446744073709551616", "0"];
    for field in exact_fields().into_iter().chain([Field::real(), Field::complex()]) {
        let mut start = 0;
        for (size, text) in sizes.iter().zip(typed) {
            let end = start + i64::unsigned_abs(size[0]) as usize + size[1] as usize;
            let own = Vector::from_bytes(&field, &[*size], &bytes[start..end]);
            let truth = Vector::from_strs(&field, &[text]);
            assert_eq!(own.map_err(|e| e.kind()), truth.map_err(|e| e.kind()), "{text} in {field}");
            start = end;
        }
    }
    let all = Vector::from_bytes(&Field::rational(), &sizes, &bytes).unwrap();
    let lowest = (
        vec![[2, 0], [-1, 1], [0, 0], [9, 0], [0, 0]],
        vec![2, 1, 3, 2, 0, 0, 0, 0, 0, 0, 0, 0, 1],
    );
    assert_eq!(all.to_bytes().unwrap(), lowest);
    let double = Vector::from_f64(&Field::real(), &[-0.375]).unwrap();
    assert_eq!(double.to_bytes().unwrap(), (vec![[-1, 1]], vec![3, 8]));
}

#[test]
fn bytes_that_are_no_number_are_refused() {
    let refused = |sizes: &[[i64; 2]], bytes: &[u8]| {
        kind(Vector::from_bytes(&Field::rational(), sizes, bytes))
    };
    assert_eq!(refused(&[[1, 1]], &[1, 0]), ErrorKind::InvalidArgument);
    assert_eq!(refused(&[[1, -1]], &[1, 1]), ErrorKind::InvalidArgument);
    assert_eq!(refused(&[[2, 0]], &[1]), ErrorKind::InvalidArgument);
    assert_eq!(refused(&[[i64::MIN, 0]], &[]), ErrorKind::Limit);
}

#[test]
fn bits_start_at_the_low_end_of_a_byte() {
    for field in exact_fields().into_iter().chain([Field::real()]) {
        let bits = Vector::from_bits(&field, &[0b1000_0110, 0xfd], 10).unwrap();
        assert_eq!(bits, ints(&field, &[0, 1, 1, 0, 0, 0, 0, 1, 1, 0]));
        assert_eq!(bits.to_bits().unwrap(), [0b1000_0110, 1]);
    }
    assert_eq!(kind(ints(&gf(3), &[1, 2]).to_bits()), ErrorKind::Domain);
    assert_eq!(kind(Vector::from_bits(&gf(2), &[0], 9)), ErrorKind::InvalidArgument);
}

#[test]
fn integers_come_back_if_they_fit() {
    let read = |field: &Field, text: &str| Vector::from_strs(field, &[text]).unwrap().to_i64();
    assert_eq!(read(&Field::rational(), "-9223372036854775808").unwrap(), [i64::MIN]);
    assert_eq!(read(&Field::real(), "-3").unwrap(), [-3]);
    assert_eq!(read(&gf(7), "-1").unwrap(), [6]);
    for (field, text) in
        [(Field::rational(), "1/2"), (Field::real(), "1e19"), (gf(u64::MAX - 58), "-1")]
    {
        assert_eq!(kind(read(&field, text)), ErrorKind::Domain);
    }
}

#[test]
fn a_slice_stays_within_its_vector() {
    let vector = ints(&Field::rational(), &[4, 5, 6]);
    assert_eq!(texts(&vector.slice(1, 2).unwrap()), ["5", "6"]);
    assert!(vector.slice(3, 0).unwrap().is_empty());
    for (start, len) in [(3, 1), (4, 0), (1, usize::MAX)] {
        assert_eq!(kind(vector.slice(start, len)), ErrorKind::InvalidArgument);
    }
}
