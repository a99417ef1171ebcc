//! The monomial orders in which a table of some shape may be whole.

use crate::call::Order;
use crate::monomial::Ranking;
use crate::oracle::Layout;

/// A graded order needs the lowest degree. A degree that is cut off may yield only to the order in
/// which it was listed, and a box with unequal sides only to lex with its longest side the least, or
/// to another graded order.
pub(super) fn orders_to_try(layout: &Layout, wanted: &Ranking) -> Vec<Ranking> {
    let mut orders = vec![wanted.or_graded()];
    let uneven = layout.sides().filter(|sides| sides.iter().any(|&side| side != sides[0]));
    orders.extend(
        uneven
            .as_ref()
            .filter(|_| matches!(layout, Layout::Grid { .. }))
            .map(|sides| Ranking::along(sides)),
    );
    let listings: &[Order] = match layout {
        Layout::Grid { .. } if uneven.is_none() => &[],
        Layout::Graded { .. } if layout.full_degree().is_none() => &[Order::Graded],
        Layout::Sparse(_) | Layout::Grid { .. } => &[Order::Graded, Order::Grevlex, Order::Grlex],
        _ => &[],
    };
    // In two variables, Grlex is Grevlex.
    let same = |a: &Ranking, b: &Ranking| {
        a == b || layout.nvars() == 2 && a.is_graded() && a.variable(2, 0) == b.variable(2, 0)
    };
    for order in listings.iter().map(|&order| Ranking::from(order)) {
        if !orders.iter().any(|earlier| same(earlier, &order)) {
            orders.push(order);
        }
    }
    orders.extend(
        uneven.filter(|_| matches!(layout, Layout::Sparse(_))).map(|sides| Ranking::along(&sides)),
    );
    orders
}
