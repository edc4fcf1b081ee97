//! Draws charts as SVG.

use std::ops::Range;

use plotters::coord::combinators::BindKeyPoints;
use plotters::coord::{CoordTranslate, Shift};
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use unicode_width::UnicodeWidthStr;

use super::chart::{Chart, Content, Estimate, Line};
use super::document::{shortened, visible};
use super::units;
use crate::engine::Role;
use crate::error::Error;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

/// In pixels. A chart is narrow enough to be read on a phone.
const WIDTH: u32 = 420;
const TITLE_HEIGHT: u32 = 26;
const PLOT_HEIGHT: u32 = 240;
const AXIS_HEIGHT: u32 = 40;
const ROW_HEIGHT: u32 = 17;
/// Of a name in the legend. The viewer picks the font, so this is for a wide one.
const LETTER_WIDTH: u32 = 7;
/// The stroke before a name in the legend, with its gap.
const KEY_WIDTH: u32 = 20;
const LEGEND_MARGIN: u32 = 8;
/// Half the length of the stroke at each end of a whisker.
const WHISKER_CAP: i32 = 3;
const MOST_COLUMNS: usize = 3;

const INK: RGBColor = RGBColor(0x1C, 0x23, 0x30);
const GRID: RGBColor = RGBColor(0xE2, 0xE6, 0xEC);
const BLUE: RGBColor = RGBColor(0x00, 0x72, 0xB2);
const VERMILION: RGBColor = RGBColor(0xD5, 0x5E, 0x00);

/// A crate keeps its colour in all of its forms and in every chart.
fn colour(engine: &str) -> RGBColor {
    match engine.split('/').next().unwrap_or_default() {
        "boyer-moore" => BLUE,
        "kmp" => RGBColor(0x00, 0x9E, 0x73),
        "nfa-regex" => RGBColor(0x7B, 0x3F, 0xC4),
        "memmem" => VERMILION,
        "regex" | "regex-loop" => RGBColor(0xE6, 0x9F, 0x00),
        "stringzilla" => RGBColor(0xCC, 0x79, 0xA7),
        "std" => RGBColor(0x56, 0xB4, 0xE9),
        "libc" => RGBColor(0x8C, 0x56, 0x4B),
        "resharp" => RGBColor(0xA3, 0x12, 0x4B),
        "pcre2" => RGBColor(0x8A, 0x9A, 0x1B),
        "hyperscan" => RGBColor(0x0B, 0x5C, 0x5C),
        "aho-corasick" | "aho-corasick-dfa" => RGBColor(0xB0, 0x3A, 0x8C),
        "regex-filtered" => RGBColor(0x6B, 0x5B, 0x00),
        "daachorse" | "daachorse-charwise" => RGBColor(0x3C, 0x7A, 0x1E),
        "fancy-regex" | "fancy-regex-joined" | "fancy-regex-seek" => RGBColor(0xC2, 0x1F, 0x1F),
        "read" => INK,
        _ => RGBColor(0x8A, 0x93, 0xA3),
    }
}

/// The charts side by side, in as many rows as it takes, above an optional footnote.
pub(super) fn svg(charts: &[&Chart], footnote: Option<&str>) -> Result<String, Error> {
    let columns = if charts.len() == 4 {
        2
    } else {
        charts.len().min(MOST_COLUMNS)
    };
    let rows = charts.len().div_ceil(columns);
    let charts_height = rows as u32 * charts.iter().map(|chart| height(chart)).max().unwrap_or(0);
    let footnote_height = footnote.map_or(0, |_| ROW_HEIGHT + 4);
    let mut svg = String::new();
    let size = (columns as u32 * WIDTH, charts_height + footnote_height);
    let mut draw_all = || {
        let root = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        root.fill(&WHITE)?;
        let (above, below) = root.split_vertically(charts_height);
        for (chart, area) in charts.iter().zip(above.split_evenly((rows, columns))) {
            draw(chart, &area)?;
        }
        if let Some(footnote) = footnote {
            below.draw_text(
                &visible(footnote),
                &text(13, HPos::Left),
                (8, ROW_HEIGHT as i32 / 2),
            )?;
        }
        root.present()
    };
    draw_all().map_err(|error| Error::request(format!("cannot draw a chart: {error}")))?;
    Ok(svg)
}

fn height(chart: &Chart) -> u32 {
    let (plot, rows) = match &chart.content {
        Content::Lines { lines, .. } => {
            (PLOT_HEIGHT, lines.len().div_ceil(legend_columns(lines)) + 1)
        }
        Content::Ratios { bars, .. } => (0, bars.len()),
    };
    TITLE_HEIGHT + plot + AXIS_HEIGHT + rows as u32 * ROW_HEIGHT
}

fn text(size: u32, anchor: HPos) -> TextStyle<'static> {
    ("sans-serif", size)
        .into_font()
        .color(&INK)
        .pos(Pos::new(anchor, VPos::Center))
}

fn draw(chart: &Chart, area: &Area) -> Drawn {
    let (area, _) = area.split_vertically(height(chart));
    let (above, below) = area.split_vertically(TITLE_HEIGHT);
    let title = shortened(&visible(&chart.title), 48);
    above.draw_text(
        &title,
        &text(18, HPos::Center),
        (WIDTH as i32 / 2, TITLE_HEIGHT as i32 / 2),
    )?;
    match &chart.content {
        Content::Lines {
            x_label,
            y_label,
            lines,
        } => {
            let (plot, legend) = below.split_vertically(PLOT_HEIGHT + AXIS_HEIGHT);
            draw_lines(&plot, x_label, y_label, lines)?;
            draw_legend(&legend, lines)
        }
        Content::Ratios { peer, bars } => draw_ratios(&below, peer, bars),
    }
}

/// From a little below the least value to a little above the greatest.
fn span(values: impl Iterator<Item = f64> + Clone, below: f64, above: f64) -> Range<f64> {
    values.clone().fold(f64::INFINITY, f64::min) / below..values.fold(0.0, f64::max) * above
}

/// Round values within `range`: 1, 2, 5, 10 and so on, or only powers of ten if there are many.
fn ticks(range: &Range<f64>, most: usize) -> Vec<f64> {
    let decades = range.start.log10().floor() as i32..=range.end.log10().ceil() as i32;
    let with = |steps: &[f64]| -> Vec<f64> {
        let all = decades
            .clone()
            .flat_map(|decade| steps.iter().map(move |step| step * 10f64.powi(decade)));
        all.filter(|tick| range.contains(tick)).collect()
    };
    let fine = with(&[1.0, 2.0, 5.0]);
    if fine.len() <= most {
        return fine;
    }
    let coarse = with(&[1.0]);
    let stride = coarse.len().div_ceil(most).max(1) as i32;
    coarse
        .into_iter()
        .filter(|tick| tick.log10().round() as i32 % stride == 0)
        .collect()
}

fn tick_label(value: &f64) -> String {
    let plain = |value: f64| ((value * 1e6).round() / 1e6).to_string();
    match *value {
        ..1e4 => plain(*value),
        ..1e6 => plain(value / 1e3) + "k",
        _ => plain(value / 1e6) + "M",
    }
}

/// The line's stroke, and the length of its dashes if it is not solid.
fn stroke(line: &Line) -> (ShapeStyle, Option<u32>) {
    let colour = colour(&line.engine);
    match line.role {
        Role::Ours => (colour.stroke_width(3), None),
        Role::Peer | Role::LoosePeer => (colour.stroke_width(2), None),
        Role::Textbook => (colour.stroke_width(1), None),
        Role::Variant => (colour.stroke_width(2), Some(2)),
        Role::Limit => (colour.stroke_width(1), Some(6)),
    }
}

fn draw_lines(area: &Area, x_label: &str, y_label: &str, lines: &[Line]) -> Drawn {
    let points = lines.iter().flat_map(|line| line.points.iter().copied());
    let mut x_ticks: Vec<f64> = points.clone().map(|(x, _)| x).collect();
    x_ticks.sort_by(f64::total_cmp);
    x_ticks.dedup_by(|next, kept| *next < *kept * 1.4);
    let x_range = span(points.clone().map(|(x, _)| x), 1.15, 1.15);
    let y_range = span(points.flat_map(|(_, y)| y.bounds()), 1.5, 1.5);
    let y_ticks = ticks(&y_range, 10);
    let mut plot = ChartBuilder::on(area)
        .margin_right(20)
        .x_label_area_size(AXIS_HEIGHT)
        .y_label_area_size(56)
        .build_cartesian_2d(
            x_range.log_scale().with_key_points(x_ticks),
            y_range.log_scale().with_key_points(y_ticks),
        )?;
    plot.configure_mesh()
        .x_desc(x_label)
        .y_desc(y_label)
        .x_label_formatter(&tick_label)
        .y_label_formatter(&tick_label)
        .label_style(text(14, HPos::Left))
        .bold_line_style(GRID)
        .draw()?;
    // Our engines are listed first and drawn last, on top.
    for line in lines.iter().rev() {
        for &(x, y) in &line.points {
            let ends = y.bounds().map(|bound| (x, bound));
            draw_whisker(
                plot.plotting_area(),
                ends,
                (WHISKER_CAP, 0),
                colour(&line.engine),
            )?;
        }
        let points = line.points.iter().map(|&(x, y)| (x, y.value));
        match stroke(line) {
            (style, Some(dash)) => {
                plot.draw_series(DashedLineSeries::new(points, dash, 3, style))?
            }
            (style, None) => plot.draw_series(
                LineSeries::new(points, style.filled()).point_size(style.stroke_width),
            )?,
        };
    }
    Ok(())
}

/// A line between `ends` with a stroke across each, which reaches `cap` pixels to either side.
fn draw_whisker<C: CoordTranslate<From = (f64, f64)>>(
    area: &DrawingArea<SVGBackend, C>,
    ends: [(f64, f64); 2],
    cap: (i32, i32),
    colour: RGBColor,
) -> Drawn {
    let [low, high] = ends.map(|end| area.map_coordinate(&end));
    let (left, top) = area.get_base_pixel();
    let at = |(x, y): (i32, i32), side: i32| (x - left + side * cap.0, y - top + side * cap.1);
    let path = [
        (low, -1),
        (low, 1),
        (low, 0),
        (high, 0),
        (high, -1),
        (high, 1),
    ];
    let path = path.map(|(end, side)| at(end, side));
    area.strip_coord_spec()
        .draw(&PathElement::new(path, colour))
}

fn legend_name(line: &Line) -> String {
    let suffix = if line.role == Role::Limit {
        " limit"
    } else {
        ""
    };
    shortened(&visible(&line.engine), 22) + suffix
}

/// As many as the longest name leaves room for.
fn legend_columns(lines: &[Line]) -> usize {
    let longest = lines.iter().map(|line| legend_name(line).width()).max();
    let entry = KEY_WIDTH + longest.unwrap_or(0) as u32 * LETTER_WIDTH + LEGEND_MARGIN;
    ((WIDTH - LEGEND_MARGIN) / entry).max(1) as usize
}

fn draw_legend(area: &Area, lines: &[Line]) -> Drawn {
    let columns = legend_columns(lines);
    let column_width = (WIDTH - LEGEND_MARGIN) as i32 / columns as i32;
    for (index, line) in lines.iter().enumerate() {
        let x = LEGEND_MARGIN as i32 + (index % columns) as i32 * column_width;
        let y = 10 + (index / columns) as i32 * ROW_HEIGHT as i32;
        let (style, dash) = stroke(line);
        area.draw(&DashedPathElement::new(
            [(x, y), (x + 16, y)],
            dash.unwrap_or(16),
            3,
            style,
        ))?;
        area.draw_text(
            &legend_name(line),
            &text(14, HPos::Left),
            (x + KEY_WIDTH as i32, y),
        )?;
    }
    Ok(())
}

fn draw_ratios(area: &Area, peer: &str, bars: &[(String, Estimate)]) -> Drawn {
    const LONGEST_NAME: usize = 36;
    let names: Vec<String> = bars
        .iter()
        .map(|(name, _)| shortened(&visible(name), LONGEST_NAME))
        .collect();
    let longest = names.iter().map(|name| name.width()).max().unwrap_or(0);
    let names_width = 16 + 11 * longest as u32 / 2;
    let range = span(
        bars.iter()
            .flat_map(|(_, ratio)| ratio.bounds())
            .chain([0.7, 1.5]),
        1.1,
        1.1,
    );
    let x_ticks = ticks(&range, 6);
    let mut plot = ChartBuilder::on(area)
        .margin_left(names_width)
        .margin_right(52)
        .x_label_area_size(AXIS_HEIGHT)
        .build_cartesian_2d(
            range.log_scale().with_key_points(x_ticks),
            0.0..bars.len() as f64,
        )?;
    plot.configure_mesh()
        .disable_y_mesh()
        .x_desc(format!("speed over {}", visible(peer)))
        .x_label_formatter(&|value| tick_label(value) + "×")
        .label_style(text(14, HPos::Left))
        .bold_line_style(GRID)
        .draw()?;
    for (index, (name, &(_, estimate))) in names.iter().zip(bars).enumerate() {
        let ratio = estimate.value;
        let middle = (bars.len() - index) as f64 - 0.5;
        let fill = if ratio < 1.0 { VERMILION } else { BLUE }.filled();
        plot.draw_series([Rectangle::new(
            [(1.0, middle + 0.35), (ratio, middle - 0.35)],
            fill,
        )])?;
        let ends = estimate.bounds().map(|bound| (bound, middle));
        draw_whisker(plot.plotting_area(), ends, (0, WHISKER_CAP), INK)?;
        let y = (index as u32 * ROW_HEIGHT + ROW_HEIGHT / 2) as i32;
        area.draw_text(name, &text(14, HPos::Right), (names_width as i32 - 6, y))?;
        area.draw_text(
            &units::ratio(ratio),
            &text(14, HPos::Right),
            (WIDTH as i32 - 4, y),
        )?;
    }
    plot.draw_series([PathElement::new(
        [(1.0, 0.0), (1.0, bars.len() as f64)],
        INK,
    )])?;
    Ok(())
}
