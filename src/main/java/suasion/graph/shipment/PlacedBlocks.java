package suasion.graph.shipment;

import java.util.List;
import java.util.Optional;
import suasion.graph.BuiltBlock;
import suasion.graph.Draft;
import suasion.graph.SymmetricDraft;
import suasion.graph.WholeBlock;
import suasion.graph.placement.GraphPlacement;
import suasion.graph.placement.HubRule;
import suasion.graph.placement.PlacementKind;
import suasion.graph.placement.RankedDraft;
import suasion.model.Workers;
import suasion.runtime.Addressed;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/**
 * The blocks of a graph, one in each part. They are yet to be computed.
 *
 * @param placement the one that was taken
 */
public record PlacedBlocks(Parts<BuiltBlock> blocks, PlacementKind placement) {
  /** Places the agents of the drafts. Rows are shuffled only if the placement moves them. */
  public static PlacedBlocks of(
      Parts<Draft> drafts, HubRule hubs, PlacementKind wanted, Scope scope) {
    int count = drafts.count();
    if (count == 1) {
      return new PlacedBlocks(
          drafts.map(whole -> WholeBlock.of(whole.lent(), Long.MAX_VALUE, Workers.SERIAL)),
          PlacementKind.HASH);
    }
    Parts<RankedDraft> ranked =
        RankedDraft.of(scope.cache(drafts.map(SymmetricDraft::of), "suasion drafts"), hubs, scope);
    Optional<Parts<int[]>> moved =
        wanted == PlacementKind.HASH
            ? Optional.empty()
            : new GraphPlacement(wanted == PlacementKind.AUTO).place(ranked, scope);
    Parts<int[]> cells = moved.orElseGet(() -> ranked.map(own -> own.draft().homes()));
    Parts<Addressed<Shipment>> packed =
        ranked.zip(cells, (draft, own) -> ShipmentPacker.pack(draft.next(), own.next()));
    Parts<Shipment> shipments =
        moved.isEmpty()
            ? packed.map(Addressed::content)
            : scope.evictAfter(
                scope.shuffle(packed, count, shipment -> List.of(shipment).iterator()));
    return new PlacedBlocks(
        shipments.gather((block, inbox) -> BlockAssembler.assemble(block, count, inbox)),
        moved.isEmpty() ? PlacementKind.HASH : PlacementKind.GRAPH);
  }
}
