//! The block recurrence with look-ahead: r^2.5 multiply-adds in two variables, on any table or
//! callback in a graded order.
//!
//! For each border monomial of degree k, P_k holds "that monomial plus lower degrees", orthogonal to
//! all that has a pivot so far. A sweep of their inner products finds the members of a new block. A
//! row without a pivot there is tested against the next monomials. It is either a relation, or it
//! **waits** and joins the rows of the next degree. Then x_i·P_k is orthogonal to all but the last two
//! blocks, and one more for each degree that a row has waited, so a few small systems give P_(k+1).
//!
//! That a row is a relation is a guess, unless the test has taken every monomial. Only the verdict
//! makes the result an answer.
//!
//! | file | job |
//! |---|---|
//! | `state` | what is known between two degrees |
//! | `settle` | the sweep of one degree |
//! | `ahead` | which rows wait, and which are relations |
//! | `advance` | the polynomials of the next degree |
//! | `degrees` | the loop over those three |

mod advance;
mod ahead;
mod degrees;
mod settle;
mod state;

pub(super) use degrees::{Guess, border_basis};
