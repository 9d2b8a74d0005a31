-- userOperation(hash: "0xefefefefefefefefefefefefefefefefefefefefefefefefefefefefefefefef") { sender actualGasCost }

SELECT actual_gas_cost, sender, toUInt32(block_time) AS cursor_time, chain_id AS cursor_chain, block_number AS cursor_block, position AS cursor_position, toUInt32(0) AS cursor_item
FROM operation_rows FINAL
WHERE (block_time IN (SELECT block_time FROM hash_rows WHERE suffix IN {p0:Array(UInt64)}))
  AND (user_op_hash IN splitByChar(',', unhex({p1:String})))
ORDER BY block_time DESC, chain_id DESC, block_number DESC, position DESC, cursor_item DESC
LIMIT {p2:UInt64};
