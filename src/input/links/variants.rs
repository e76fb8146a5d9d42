//! Links each alternative as if it stood in its original's place, and warns of plain copies.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::LinkFault;
use super::{Node, carriers, stacks};
use crate::input::cycle::name_key;
use crate::model::axis::{Axis, Loads};
use crate::model::field::Field;

fn machine(node: &Node) -> String {
    name_key(node.row.machine.as_deref().unwrap_or(""))
}

/// The alternatives, each with the link that it has in a copy of its machine. `axes` are the
/// other rows, sorted and not linked yet.
pub(super) fn link<'a>(axes: &[Node<'a>], alternatives: Vec<Node<'a>>) -> Vec<Node<'a>> {
    if alternatives.is_empty() {
        return alternatives;
    }
    let carrier =
        |node: &Node| Some((machine(node), name_key(node.row.axis.placement.carried_by.as_ref()?)));
    let carriers = FxHashSet::from_iter(axes.iter().chain(&alternatives).filter_map(carrier));
    // A row that neither carries nor is carried has no say in a link.
    let mut linked = FxHashMap::<String, Vec<&Node>>::default();
    for node in axes {
        if carriers::is_placed(&node.row.axis.placement)
            || carrier(node).is_some()
            || carriers.contains(&(machine(node), name_key(&node.row.name)))
        {
            linked.entry(machine(node)).or_default().push(node);
        }
    }
    let in_place = |mut node: Node<'a>| {
        let alternative = node.row.alternative.clone()?;
        let original = (node.table.id(), alternative.original_line);
        let others =
            linked.get(&machine(&node)).into_iter().flatten().filter(|it| it.key() != original);
        let mut nodes = Vec::from_iter(others.copied().cloned());
        let at = nodes.partition_point(|it| it.key() < original);
        // The other rows know it by its original's name.
        let own = (
            std::mem::replace(&mut node.row.name, alternative.original),
            std::mem::replace(&mut node.row.named, true),
        );
        nodes.insert(at, node);
        carriers::find(&mut nodes);
        (nodes[at].row.name, nodes[at].row.named) = own;
        stacks::build(&mut nodes);
        Some(nodes.swap_remove(at))
    };
    alternatives.into_iter().filter_map(in_place).collect()
}

/// A copy of a carrier's row carries nothing, so it would pass on a fraction of its load.
pub(super) fn warn_of_copies(nodes: &mut [Node]) {
    let carriers = FxHashSet::from_iter(nodes.iter().filter_map(|node| node.carrier));
    let mut by_machine = FxHashMap::<String, Vec<usize>>::default();
    for index in (0..nodes.len()).filter(|index| carriers.contains(index)) {
        by_machine.entry(machine(&nodes[index])).or_default().push(index);
    }
    for index in (0..nodes.len()).filter(|index| !carriers.contains(index)) {
        let node = &nodes[index];
        let mut candidates =
            by_machine.get(&machine(node)).into_iter().flatten().map(|&it| &nodes[it]);
        if let Some(carrier) = candidates.find(|carrier| is_copy(node, carrier)) {
            let fault = LinkFault::CopiedCarrier(carrier.row.name.clone());
            nodes[index].fault(Field::Axis, fault);
        }
    }
}

/// A copy is made to try one thing, so most of its row stays as it was.
fn is_copy(node: &Node, carrier: &Node) -> bool {
    let (own, other) = (&node.row.axis, &carrier.row.axis);
    let layout = |it: &Axis| (it.guide.clone(), it.block_spacing_mm, it.rail_spacing_mm);
    let has_same_loads = own.loads == other.loads && own.loads != Loads::default();
    let has_its_name = || name_key(&node.row.name).starts_with(&name_key(&carrier.row.name));
    node.carrier == carrier.carrier
        && own.mounting == other.mounting
        && match (has_same_loads, own.motion == other.motion) {
            (true, true) => true,
            (true, false) => layout(own) == layout(other) || has_its_name(),
            (false, moves_alike) => moves_alike && has_its_name(),
        }
}
