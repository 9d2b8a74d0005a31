-- userOperations(where: {paymaster: "0xabababababababababababababababababababab", until: "2025-09-01T00:30:00Z"}, first: 1) { nodes { hash calls { target } } }

SELECT block_time, toUInt64(chain_id), user_op_hash, toUInt32(block_time) AS cursor_time, chain_id AS cursor_chain, block_number AS cursor_block, position AS cursor_position, toUInt32(0) AS cursor_item
FROM operation_rows FINAL
WHERE (block_time < toDateTime({p0:UInt32}, 'UTC'))
  AND (paymaster = unhex({p1:String}))
  AND (block_time < toDateTime({p2:UInt32}, 'UTC'))
  AND (block_time >= toDateTime({p3:UInt32}, 'UTC'))
ORDER BY block_time DESC, chain_id DESC, block_number DESC, position DESC, cursor_item DESC
LIMIT {p4:UInt64};

SELECT max(dropped_before), maxMap(first_kept) FROM dropped_rows WHERE kind IN splitByChar(',', unhex({p0:String}));

SELECT target, user_op_hash, chain_id
FROM operation_rows FINAL ARRAY JOIN arrayEnumerate(call_targets) AS n, call_targets AS target, call_values AS big_endian, call_inputs AS input,
    call_delegates AS is_delegate_call, call_methods AS name, call_arguments AS json
WHERE (block_time IN CAST({p0:Array(UInt64)} AS Array(DateTime('UTC'))))
  AND (user_op_hash IN splitByChar(',', unhex({p1:String})))
ORDER BY toUInt32(n - 1)
LIMIT {p2:UInt64};
