//! Sweeps, sizing and reliability.

use serde_json::Value;

use crate::support::*;

#[test]
fn a_sweep_has_units_a_row_for_each_point_and_case_and_goes_on_past_an_invalid_point() {
    let folder = Folder::with(&[("a.anchor", &example("puli-bridge"))]);
    let ran = folder
        .run(&[
            "sweep",
            "a.anchor",
            "--vary",
            "plug.length=70 m..30 m:3",
            "--vary",
            "plug.front_width=8m..10m:2",
            "--show",
            "plug.interface_bond",
        ])
        .expect(0, &[]);
    assert!(
        ran.out.starts_with("plug.length [m],plug.front_width [m],case,plug.interface_bond [N],verdict,")
    );
    let rows = ran.rows();
    assert_eq!(rows.len(), 18);
    assert!(
        rows[..6].iter().all(|row| row[3].is_empty()
            && row[4] == "invalid"
            && row[7].contains("less than the length 70 m"))
    );
    assert_eq!(rows[16][..5], ["30", "10", "saturated", "924000000", "pass"]); // 4 × 10 m × 770 kPa × 30 m
    folder
        .run(&["sweep", "a.anchor", "--vary", "plug.cable_force=1MN..2MN:2"])
        .expect(0, &["Case ultimate sets plug.cable_force itself"]);
    for (vary, cause) in [
        ("plug.length=1..2:3", "needs a unit"),
        ("plug.stage=1..2:3", "is a result"),
        ("plug.length=1m...5m:3", "three dots"),
        ("plug.length=1m..2m", "of the form"),
        ("plug.length=1m..2m:9999999", "limit"),
    ] {
        folder.run(&["sweep", "a.anchor", "--vary", vary]).expect(2, &[cause]);
    }
}

#[test]
fn a_study_gives_the_sheets_values_for_every_method() {
    let inputs = [
        ("puli-bridge", "plug.length", "31 m"),
        ("compression-anchor", "cement.cohesion", "5 MPa"),
        ("tunnel-project", "phyllite.gsi", "31"),
        ("bolted-tunnel", "bolts.length", "2 m"),
        ("bolted-joint", "marl.ucs", "17 MPa"),
        ("tieback-wall", "pile_spacing", "7 ft"),
        ("basement-tie-downs", "field.cone_half_angle", "12 deg"),
        ("anchored-slope", "cut.height", "21 m"),
        // These leave alone the steps that a study keeps from one point to the next.
        ("anchored-slope", "cut.cohesion", "25 kPa"),
        ("tunnel-project", "phyllite.poisson", "0.31"),
    ];
    for (name, path, value) in inputs {
        let folder = Folder::with(&[("a.anchor", &example(name))]);
        let sheet =
            Solved(folder.run(&["check", "a.anchor", "--json", "--set", &format!("{path}={value}")]).json());
        let paths: Vec<&str> =
            sheet.0["cases"][0]["values"].as_object().unwrap().keys().map(String::as_str).collect();
        // The value that is compared comes second, so that anything left over from the first would show.
        let vary = format!("{path}=1.25 * {value}..{value}:2");
        let rows = folder
            .run(&["sweep", "a.anchor", "--vary", &vary, "--show", &paths.join(",")])
            .expect(0, &[])
            .rows();
        for row in &rows[rows.len() / 2..] {
            for (path, cell) in paths.iter().zip(&row[2..]) {
                match sheet.case(&row[1])["values"][path]["value"].as_f64() {
                    Some(expected) => assert_close(cell.parse().unwrap(), expected, 1e-9),
                    None => assert_eq!(cell, ""),
                }
            }
        }
    }
}

#[test]
fn every_row_of_a_long_sweep_is_in_its_place_and_owes_nothing_to_the_one_before() {
    // A crack 30 m back is behind the plane at the lower heights, so sound and invalid points take turns.
    let source = example("anchored-slope").replace("= 10 m", "= 30 m");
    let folder = Folder::with(&[("a.anchor", &source)]);
    let sweep = |vary: [&str; 2], threads: &str| {
        let line =
            ["sweep", "a.anchor", "--vary", vary[0], "--vary", vary[1], "--show", "cut.weight,cut.uplift"];
        finish(folder.command(&line).env("RAYON_NUM_THREADS", threads)).expect(0, &["invalid", "fail"]).rows()
    };
    let (height, cohesion) = ("cut.height=20m..49m:30", "cut.cohesion=1kPa..50kPa:50");
    let (by_height, by_cohesion) = (sweep([height, cohesion], "1"), sweep([cohesion, height], "3"));
    let cases = by_height.len() / 1500;
    assert!(cases > 1);
    for (index, row) in by_height.iter().enumerate() {
        let (height, cohesion) = (index / cases / 50, index / cases % 50);
        assert_eq!(row[..2], [(20 + height).to_string(), (1000 + 1000 * cohesion).to_string()]);
        assert_eq!(row[2..], by_cohesion[(cohesion * 30 + height) * cases + index % cases][2..]);
    }
}

#[test]
fn size_agrees_with_a_scan_of_separate_checks_where_more_is_not_better() {
    // The first check needs 3 ≤ x ≤ 5 or x ≥ 9, and the second, in its worse case, 3.6 ≤ x.
    let source = "let x = 1 m\nlet least = 2 m\ncase a {}\ncase b { least = 3.6 m }
        check gap { demand = -(x - 3 m) * (x - 5 m) * (x - 9 m) + 99 m3; capacity = 99 m3; required_factor = 1 }
        check long { demand = least; capacity = x; required_factor = 1 }";
    let folder = Folder::with(&[("a.anchor", source)]);
    for (from, to) in [(0.0, 10.0), (8.5, 0.0), (5.5, 10.0), (5.5, 8.5f64)] {
        let grid = (0..=((to - from).abs() * 2.0) as u32)
            .map(|index| from + 0.5f64.copysign(to - from) * f64::from(index));
        let first = grid
            .into_iter()
            .find(|x| folder.run(&["check", "a.anchor", "--set", &format!("x={x} m")]).status == 0);
        let ran = folder
            .run(&["size", "a.anchor", "--vary", &format!("x={from}m..{to}m"), "--step", "500 mm", "--json"])
            .expect(i32::from(first.is_none()), &[]);
        assert_eq!(ran.json()["value"].as_f64(), first);
    }
    let json = folder.run(&["size", "a.anchor", "--vary", "x=0m..10m", "--step", "0.1m", "--json"]).json();
    assert_eq!(
        [&json["value"], &json["governing"], &json["case"]],
        [&Value::from(3.6), &"long".into(), &"b".into()]
    );
}

#[test]
fn size_finds_a_key_that_the_file_leaves_out() {
    let folder =
        Folder::with(&[("a.anchor", &crate::anchors::anchor("bond_strength = 500 kPa; bond_factor = 2"))]);
    // 2 × 300 kN/(π × 0.1 m × 500 kPa) = 3.82 m.
    folder
        .run(&["size", "a.anchor", "--vary", "a.bond_length=0m..9m", "--step", "0.25m"])
        .expect(0, &["a.bond_length = 4 m", "a.bond"]);
}

const MARGIN: &str = "check c { demand = 60 kN; capacity = 100 kN; required_factor = 3 }\n";

fn reliability(distributions: &str) -> Value {
    let folder = Folder::with(&[("a.anchor", &format!("{MARGIN}{distributions}"))]);
    folder.run(&["reliability", "a.anchor", "--samples", "60000", "--json"]).expect(0, &[]).json()["cases"][0]
        ["checks"]["c"]
        .take()
}

/// Monte Carlo must come within four standard errors of the exact probability.
#[track_caller]
fn assert_probability(result: &Value, exact: f64) {
    let (estimate, error) =
        (result["failure_probability"].as_f64().unwrap(), (exact * (1.0 - exact) / 60_000.0).sqrt());
    assert!((estimate - exact).abs() < 4.0 * error, "{estimate} is not {exact}");
    assert_close(
        result["interval"][1].as_f64().unwrap() - result["interval"][0].as_f64().unwrap(),
        2.0 * 1.96 * error,
        0.1,
    );
}

#[test]
fn a_normal_margin_has_its_closed_form() {
    // β = 40/√(12² + 16²) = 2, and the design point is 100 − 2 × 0.8 × 16 = 74.4 kN.
    let result = reliability(
        "uncertain s { of = c.demand; distribution = normal; cov = 20 % }\nuncertain r { of = c.capacity; distribution = normal; deviation = 16 kN }",
    );
    assert_probability(&result, 0.022_750);
    assert_close(result["form_index"].as_f64().unwrap(), 2.0, 1e-6);
    assert_close(result["design_point"]["c.capacity"].as_f64().unwrap(), 74.4e3, 1e-6);
    assert_close(result["importance"]["c.demand"].as_f64().unwrap(), 0.36, 1e-6);
}

#[test]
fn a_lognormal_margin_has_its_closed_form() {
    // β = ln(100/60 × √(1.09/1.04))/√ln(1.09 × 1.04) = 1.5088, and Φ(−β) = 0.06567.
    let result = reliability(
        "uncertain s { of = c.demand; distribution = lognormal; cov = 30 % }\nuncertain r { of = c.capacity; distribution = lognormal; cov = 20 % }",
    );
    assert_close(
        result["form_index"].as_f64().unwrap(),
        (100.0 / 60.0 * (1.09f64 / 1.04).sqrt()).ln() / (1.09f64 * 1.04).ln().sqrt(),
        1e-5,
    );
    assert_probability(&result, 0.065_67);
}

#[test]
fn bounded_and_truncated_distributions() {
    // With one input FORM is exact too: each index is −Φ⁻¹ of the probability.
    for (entries, probability, index) in [
        ("distribution = uniform; min = 10 kN; max = 110 kN", 0.1, 1.281_552),
        ("distribution = triangular; min = 20 kN; max = 120 kN", 400.0 / 6000.0, 1.501_086),
        ("distribution = normal; deviation = 40 kN; min = 60 kN", 2.0 * 0.158_655, 0.475_233),
        ("distribution = normal; deviation = 40 kN; min = 92 kN", 0.158_655 / 0.211_855, -0.670_977),
    ] {
        let result = reliability(&format!("uncertain s {{ of = c.demand; {entries} }}"));
        assert_probability(&result, probability);
        assert_close(result["form_index"].as_f64().unwrap(), index, 1e-3);
    }
}

#[test]
fn no_failure_gives_an_upper_bound_and_form_says_when_it_finds_nothing() {
    let result =
        reliability("uncertain s { of = c.demand; distribution = uniform; min = 50 kN; max = 70 kN }");
    assert_close(result["failure_probability"].as_f64().unwrap(), 1.96 * 1.96 / 60_000.0, 1e-3);
    assert!(
        result["is_upper_bound"] == true
            && result["form_index"].is_null()
            && result["form"] == "did not converge"
    );
}

#[test]
fn an_impossible_sample_fails_only_the_checks_that_need_it() {
    let source = crate::slopes::slope("cohesion = 20 kPa; friction_angle = 60 deg; required_factor = 1")
        + MARGIN
        + "uncertain u { of = s.cohesion; distribution = normal; cov = 100 % }\nuncertain v { of = c.demand; distribution = normal; cov = 1 % }";
    let json = Folder::with(&[("a.anchor", &source)])
        .run(&["reliability", "a.anchor", "--samples", "60000", "--json"])
        .json();
    let checks = &json["cases"][0]["checks"];
    assert_probability(&checks["s.sliding"], 0.158_655);
    assert!(checks["s.sliding"]["failures"] == json["impossible"] && checks["c"]["failures"] == 0);
}

#[test]
fn a_seed_gives_one_result_on_any_number_of_threads() {
    let folder = Folder::with(&[("a.anchor", &example("anchored-slope"))]);
    let run = |threads: &str, seed: &str| {
        finish(
            folder
                .command(&["reliability", "a.anchor", "--json", "--samples", "9000", "--seed", seed])
                .env("RAYON_NUM_THREADS", threads),
        )
        .json()
    };
    let one = run("1", "5");
    assert!(one == run("3", "5") && one["cases"] != run("1", "6")["cases"]);
}

#[test]
fn a_distribution_that_makes_no_sense_is_refused() {
    for (entries, cause) in [
        ("distribution = normal", "`cov` or `deviation`"),
        ("distribution = uniform; min = 1 kN", "`min` and `max`"),
        ("distribution = normal; deviation = 1 m", "is a length"),
        ("distribution = triangular; min = 1 kN; max = 2 kN", "outside"),
        ("distribution = normal; cov = 1 %; min = 99 kN", "almost nothing"),
    ] {
        assert_refused(&format!("{MARGIN}uncertain u {{ of = c.demand; {entries} }}"), &[cause]);
    }
}

#[test]
fn study_blocks_add_their_figures_to_the_sheet() {
    assert!(markdown(&example("plug-studies")).contains("(figures/by_inclination-sweep-1.svg)"));
    let sheet = markdown(&example("anchored-slope").replace("number", "samples = 500; number"));
    assert!(
        sheet.contains("500 samples")
            && sheet.contains("project-histogram.svg")
            && sheet.contains("project-importance.svg")
    );
}

#[test]
fn a_sweep_says_where_it_leaves_a_papers_range() {
    let block = "sweep n { vary = plug.rupture_exponent; from = 1; to = 2; steps = 3 }";
    let warning = "At plug.rupture_exponent = 2";
    assert_eq!(markdown(&(example("puli-bridge") + block)).matches(warning).count(), 1);
    let folder = Folder::with(&[("a.anchor", &example("puli-bridge"))]);
    let said = |range: &str| {
        folder
            .run(&["sweep", "a.anchor", "--vary", &format!("plug.rupture_exponent={range}:3")])
            .expect(0, &[])
            .err
    };
    assert!(said("1..2").contains(warning) && said("2..1").contains(warning));
    assert!(!said("0.5..1.5").contains("At plug"));
}

#[test]
fn size_says_when_nothing_is_checked() {
    Folder::with(&[("a.anchor", "let x = 1 m")])
        .run(&["size", "a.anchor", "--vary", "x=1m..2m", "--step", "1m"])
        .expect(1, &["Nothing is checked"]);
}

#[test]
fn a_name_that_only_a_sweep_shows_counts_as_used() {
    let solved = solve(format!(
        "{MARGIN}let spare = c.capacity - c.demand\nsweep s {{ vary = c.demand; from = 0; to = 9 kN; show = spare }}"
    ));
    assert_eq!(solved.warning("spare"), "");
}
