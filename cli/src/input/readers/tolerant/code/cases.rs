//! Brings the ways to write one table in a hardware language into one case statement.

use std::collections::{HashMap, HashSet};

use super::tree::{self, Arm, Node, Tokens};

/// So many tests of one name in a row are a case statement in other words.
const LADDER: usize = 4;

/// The signal and the label of a condition such as `n == 3`.
pub fn rung(condition: Tokens) -> Option<(Tokens, Tokens)> {
    match tree::bare(condition) {
        all @ [_, equals, _] if equals.is("==") || equals.is("=") => Some((&all[..1], &all[2..])),
        _ => None,
    }
}

/// The branches before the ladder, such as that of a reset, stay branches.
pub fn of_ladder(mut arms: Vec<Arm>) -> Node {
    let last = arms.iter().rfind(|arm| !arm.head.is_empty());
    let Some((selector, _)) = last.and_then(|arm| rung(arm.head)) else {
        return Node::Choice(arms);
    };
    let is_rung = |arm: &Arm| {
        arm.head.is_empty() || rung(arm.head).is_some_and(|it| it.0[0].is(selector[0].text))
    };
    let start = arms.iter().rposition(|arm| !is_rung(arm));
    let start = start.map_or(0, |at| at + 1);
    if arms.len() - start < LADDER {
        return Node::Choice(arms);
    }
    let mut rungs = arms.split_off(start);
    let line = rungs[0].line;
    for arm in &mut rungs {
        arm.head = rung(arm.head).map_or(&[], |(_, label)| label);
    }
    let case = Node::Case {
        selector,
        arms: rungs,
    };
    if arms.is_empty() {
        return case;
    }
    let (head, body) = (&[][..], vec![case]);
    arms.push(Arm { line, head, body });
    Node::Choice(arms)
}

/// Two processes may select by one signal: one for the addresses and one for the values, or one for
/// the next state and one for the outputs. The second's arms join the first's.
pub fn join<'t>(processes: &mut [Node<'t>]) {
    let mut first: HashMap<_, (&mut Vec<Arm<'t>>, HashSet<&str>)> = HashMap::new();
    for (selector, arms) in processes.iter_mut().filter_map(case_in) {
        let mut targets = HashSet::new();
        for arm in arms.iter() {
            tree::visit(&arm.body, &mut |node| {
                if let Node::Assign { target, .. } = node {
                    targets.insert(target[0].text);
                }
            });
        }
        let selector = tree::texts(tree::bare(selector));
        match first.remove(&selector) {
            Some((earlier, theirs)) if theirs.is_disjoint(&targets) => {
                let labels = earlier.iter().map(|arm| tree::texts(arm.head));
                let positions: HashMap<_, _> = labels.zip(0..).collect();
                for arm in arms.drain(..) {
                    match positions.get(&tree::texts(arm.head)) {
                        Some(&at) => earlier[at].body.extend(arm.body),
                        None => earlier.push(arm),
                    }
                }
            }
            _ => _ = first.insert(selector, (arms, targets)),
        }
    }
}

/// The case statement of a process, behind the branches for its reset and its clock.
fn case_in<'n, 't>(node: &'n mut Node<'t>) -> Option<(Tokens<'t>, &'n mut Vec<Arm<'t>>)> {
    match node {
        Node::Case { selector, arms } => Some((*selector, arms)),
        Node::Choice(arms) => arms.last_mut()?.body.iter_mut().find_map(case_in),
        _ => None,
    }
}
