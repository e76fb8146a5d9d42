//! Finds the row that each Carried by names.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Node;
use super::fault::LinkFault;
use crate::input::cycle::name_key;
use crate::model::axis::{Direction, Placement};
use crate::model::field::{Field, Xyz};

/// The keys of a machine's and an axis's name.
type Name<'k> = (&'k str, &'k str);

/// Sets each row's `carrier`. What results has no circles.
pub(super) fn find(nodes: &mut [Node]) {
    let keys = |node: &Node| {
        let carrier = node.row.axis.placement.carried_by.as_deref().map(name_key);
        (name_key(node.row.machine.as_deref().unwrap_or("")), name_key(&node.row.name), carrier)
    };
    let keys: Vec<_> = nodes.iter().map(keys).collect();
    // The rows are in the order of their sheets, and so is each list.
    let mut by_name = FxHashMap::<Name, Vec<usize>>::default();
    for (index, (machine, name, _)) in keys.iter().enumerate() {
        if nodes[index].row.named {
            by_name.entry((machine, name)).or_default().push(index);
        }
    }

    let (mut lost, mut told) = (Vec::new(), FxHashSet::default());
    for (index, (machine, _, carrier_key)) in keys.iter().enumerate() {
        let (node, stacks) = (&nodes[index], nodes[index].table_stacks());
        let (Some(key), Some(carrier)) = (carrier_key, node.row.axis.placement.carried_by.clone())
        else {
            if stacks && is_placed(&node.row.axis.placement) {
                nodes[index].fault(Field::CarriedBy, LinkFault::NoCarrier);
                lost.push(index);
            }
            continue;
        };
        let named = by_name.get(&(machine.as_str(), key.as_str())).map_or(&[][..], Vec::as_slice);
        let name = node.row.name.clone();
        match (nearest(named, nodes, node.table.index), stacks) {
            (&[found], true) => nodes[index].carrier = Some(found),
            ([], true) => {
                let machine = node.row.machine.clone();
                nodes[index]
                    .fault(Field::CarriedBy, LinkFault::UnknownCarrier { carrier, machine });
                lost.push(index);
            }
            (several, true) => {
                let place = node.place(Field::CarriedBy);
                nodes[index].fault(Field::CarriedBy, LinkFault::AmbiguousCarrier(carrier));
                if told.insert((several[0], several.len())) {
                    for &other in several {
                        nodes[other].follows(place.clone(), LinkFault::MayBeCarrier(name.clone()));
                    }
                }
            }
            (&[found, ..], false) if found != index => {
                let fault = || LinkFault::NoDirectionColumns {
                    carried: name.clone(),
                    carrier: carrier.clone(),
                };
                let place = node.place(Field::CarriedBy);
                nodes[found].follows(place, fault());
                nodes[index].fault(Field::CarriedBy, fault());
            }
            (_, false) => {}
        }
    }
    lost.extend(cut_circles(nodes));
    warn_of_lost(nodes, &keys, &lost);
}

/// Of several rows of one name, those on the same sheet are meant.
fn nearest<'a>(named: &'a [usize], nodes: &[Node], sheet: usize) -> &'a [usize] {
    let start = named.partition_point(|&other| nodes[other].table.index < sheet);
    let end = named.partition_point(|&other| nodes[other].table.index <= sheet);
    if start < end { &named[start..end] } else { named }
}

/// A base axis may say that it runs along its own +X and faces its own +Z.
pub(super) fn is_placed(placement: &Placement) -> bool {
    let differs = |typed: Option<Direction>, xyz| {
        typed.is_some_and(|typed| typed != Direction { xyz, is_negative: false })
    };
    differs(placement.runs_along, Xyz::X)
        || differs(placement.faces, Xyz::Z)
        || placement.mounted_at_mm.is_some_and(|at_mm| at_mm != [0.0; 3])
}

/// Returns the rows that were in a circle.
fn cut_circles(nodes: &mut [Node]) -> Vec<usize> {
    let (mut reached_from, mut cut) = (vec![None; nodes.len()], Vec::new());
    for start in 0..nodes.len() {
        let mut next = Some(start);
        while let Some(index) = next.filter(|&index| reached_from[index].is_none()) {
            reached_from[index] = Some(start);
            next = nodes[index].carrier;
        }
        // Meeting its own trail again means a circle.
        next = next.filter(|&index| reached_from[index] == Some(start));
        while let Some(index) = next {
            next = nodes[index].carrier.take();
            if next.is_some() {
                nodes[index].fault(Field::CarriedBy, LinkFault::Circle);
                cut.push(index);
            }
        }
    }
    cut
}

/// A row that found no carrier leaves some other axis without its load: one of its machine or,
/// if its Machine is the fault, one of the name that it asks for.
fn warn_of_lost(nodes: &mut [Node], keys: &[(String, String, Option<String>)], lost: &[usize]) {
    if lost.is_empty() {
        return;
    }
    let bases = keys.iter().filter(|(.., carrier)| carrier.is_none());
    let with_base: FxHashSet<&str> = bases.map(|(machine, ..)| machine.as_str()).collect();
    let carrying = nodes.iter().zip(keys).filter_map(|(it, key)| Some((it.carrier?, &key.1)));
    let carrying: FxHashSet<(usize, &String)> = carrying.collect();
    let (mut by_machine, mut by_carrier) = (FxHashMap::default(), FxHashMap::default());
    for &index in lost.iter().rev() {
        let (machine, _, carrier) = &keys[index];
        by_machine.insert(machine, index);
        let is_misnamed = machine.is_empty() || !with_base.contains(machine.as_str());
        if let Some(carrier) = carrier.as_ref().filter(|_| is_misnamed) {
            by_carrier.insert(carrier, index);
        }
    }
    for (index, (machine, name, _)) in keys.iter().enumerate() {
        let by_name = by_carrier.get(name).filter(|&&it| !carrying.contains(&(index, &keys[it].1)));
        if let Some(&other) = by_machine.get(machine).or(by_name)
            && other != index
            && nodes[index].errors().next().is_none()
        {
            let (place, name) =
                (nodes[other].place(Field::CarriedBy), nodes[other].row.name.clone());
            nodes[index].follows(place, LinkFault::MayLackLoad(name));
        }
    }
}
