//! Polynomials as each system prints them.

use super::*;

fn read(text: &str) -> Result<Vec<String>> {
    let polys =
        Polys::parse(&Field::rational(), 2, Some(&["x", "y"]), text, &in_order(Order::Grevlex))?;
    Ok(texts(&polys))
}

#[test]
fn each_system_prints_the_same_polynomials() {
    let forms = [
        "_[1]=x2-2/3xy+5\n_[2]=-y3+x\n",
        "G[1]=x^2-2/3*x*y+5\nG[2]=-y^3+x\n",
        "x2-2/3xy+5,\n-y3+x\n",
        "// a comment\nideal G = x^2-2/3*x*y+5, -y^3+x;\n",
        "#field characteristic: 0\n#---\n[1*x^2+-2/3*x^1*y^1+5, \n-1*y^3+1*x^1]:\n",
        "matrix {{x^2-(2/3)*x*y+5, -y^3+x}}",
        "o4 = ideal(x^2-(2/3)*x*y+5,-y^3+x)\n",
        "o3 = | x2-2/3xy+5 -y3+x |\n",
        "{x^2-(2/3)*x*y+5, -y^3+x}",
        "[x^2 - 2/3*x*y\n - -5, -y^3 + x]",
        "Ideal (x^2 - 2/3*x*y + 5, -y^3 + x) of Multivariate Polynomial Ring in x, y over Rational Field\n",
        "(x**2 - 2*x*y/3 + 5, x - y**3)",
        "2-element Vector{QQMPolyRingElem}:\n x^2 - 2//3*x*y + 5\n -y^3 + x\n",
        "AbstractAlgebra.Generic.MPoly{Rational{BigInt}}[x^2 - 2//3*x*y + 5, -y^3 + x]",
        "Gröbner basis with elements\n  1: x^2 - 2//3*x*y + 5\n  2: -y^3 + x\nwith respect to the ordering\n  degrevlex([x, y])\n",
        "5 - 2//3xy + x²\nx - y³\n",
        "\u{feff}(x + 1)*(x \u{2212} 1) +\n\t6 - big(2)//3*y*x\n\n\n(-y)^3 + 0.5x + 5e-1*x   \n\n",
    ];
    for form in forms {
        for end in ["\n", "\r\n", "\r"] {
            assert_eq!(
                read(&form.replace('\n', end)).expect(form),
                ["x1^2 - 2/3*x1*x2 + 5", "-x2^3 + x1"],
                "{form}"
            );
        }
    }
}

#[test]
fn names_may_have_indices_and_fields_their_generators() {
    let options = &Options::new();
    for names in [["x(1)", "x(10)"], ["x[1,1]", "x[1,2]"], ["x_1", "x_10"], ["α", "β"], ["e", "ee"]]
    {
        let text = format!("{0}^2 + 3*{1}\n-{1}*{0}", names[0], names[1]);
        let polys =
            Polys::parse(&Field::prime(7).unwrap(), 2, Some(&names), &text, options).unwrap();
        assert_eq!(texts(&polys), ["x1^2 + 3*x2", "6*x1*x2"]);
    }
    let nine = Field::extension(3, 2, 10).unwrap();
    assert_eq!(texts(&parsed(&nine, 1, "(a + 10)*x1^2 + a^2*x1 + 9")), ["(a + 1)*x1^2 + 2*x1"]);
    assert_eq!(
        texts(&parsed(
            &Field::prime(101).unwrap(),
            1,
            "10000000000000000000000000000000000000001/2*x1"
        )),
        ["x1"]
    );
    assert_eq!(texts(&parsed(&Field::complex(), 1, "(1.5 - 2im)*x1")), ["(1.5 - 2*i)*x1"]);
}

#[test]
fn a_fault_is_named_by_its_line_and_column() {
    let faults = [
        ("x^2,\r\ny + z", "line 2, column 5: expected a variable's name (x, y), but found \"z\""),
        ("x y", "line 1, column 3: expected an operator"),
        ("x^-1", "line 1, column 3: expected an exponent"),
        ("x^2.5", "line 1, column 4"),
        ("1/x", "line 1, column 3: only a number"),
        ("x/(2 - 2)", "line 1, column 3: this denominator is 0"),
        ("[x, y", "line 1, column 6: expected \"]\", but the text ends"),
        ("x,\ny,\n", "line 3, column 1"),
        ("x +\n", "cut short"),
        ("x^2 = y", "line 1, column 5: write an equation"),
        ("x = y", "line 1, column 3: write an equation"),
        ("x, y\n- 1, x", "line 2, column 1: this line may go on"),
        ("x^2\n -1", "line 2, column 2: this line may go on"),
        ("x^2\n- 1", "line 2, column 1: this line may go on"),
        ("sin(x)", "line 1, column 1"),
        ("      2\n     x  - y\n", "line 1, column 7: these look like exponents"),
        ("[x] y", "line 1, column 5: expected the end"),
    ];
    faults
        .iter()
        .for_each(|(text, words)| assert_fails(read(text), ErrorKind::InvalidArgument, words));
    assert_fails(read("x^4294967295*x"), ErrorKind::Limit, "column 14: an exponent");
    assert_fails(
        read(&format!("{}x{}", "(".repeat(100_000), ")".repeat(100_000))),
        ErrorKind::Limit,
        "nested",
    );
    assert_fails(read("7^4000000000"), ErrorKind::Limit, "bits");
    let options = &Options::new();
    let field = &Field::prime(32003).unwrap();
    assert_fails(
        Polys::parse(field, 2, None, "(x1 + x2 + 1)^100000", options),
        ErrorKind::Limit,
        "expanding",
    );
    let four = &Field::extension(2, 2, 0).unwrap();
    assert_fails(
        Polys::parse(four, 1, None, "2*x1 + 3", options),
        ErrorKind::InvalidArgument,
        "digits",
    );
    assert_fails(Polys::parse(field, 2, None, "x12", options), ErrorKind::InvalidArgument, "x12");
    assert_fails(
        Polys::parse(field, 2, Some(&["x", "x"]), "x", options),
        ErrorKind::InvalidArgument,
        "names[1] repeats",
    );
    assert_fails(
        Polys::parse(field, 1, Some(&["x+"]), "x", options),
        ErrorKind::InvalidArgument,
        "names[0]",
    );
}

#[test]
fn terms_are_collected() {
    let field = Field::rational();
    let (exponents, coefficients) = (
        Exponents::new(1, &[0, 2, 0, 1, 1]).unwrap(),
        Vector::from_i64(&field, &[1, 5, 2, 4, -4]).unwrap(),
    );
    assert_eq!(
        texts(&Polys::new(&[3, 0, 2], &exponents, &coefficients).unwrap()),
        ["5*x1^2 + 3", "0", "0"]
    );
    assert_fails(
        Polys::new(&[3, usize::MAX], &exponents, &coefficients),
        ErrorKind::InvalidArgument,
        "lengths",
    );
}
