-- The rules of what an operation's gas was paid for, and of what its gas says about a failure, in the form of rules.sql.

-- rule: gas_price
-- An operation that used more than its prefund is charged that, and not a price for its gas.
if(ifNull(failure_kind, '') = 'prefund-too-low' OR endsWith(ifNull(revert_message, ''), 'its limits had paid for'), NULL,
    intDiv(actual_gas_cost, greatest(actual_gas_used, 1)))
-- rule: priority_fee_paid
if({{gas_price}} < base_fee, toUInt256(0), toUInt256({{gas_price}} - base_fee))
-- rule: metered_gas
-- Validation, the call, postOp and the penalty, which no log tells apart. An EntryPoint takes no limit over 120 bits.
(toInt128(actual_gas_used) - toInt128(pre_verification_gas))
-- rule: post_op_limit
toInt128(ifNull(paymaster_post_op_gas_limit, 0))
-- rule: penalty_gas_min
-- The penalty is a tenth of what is left of the limits. At most the metered gas less the penalty was used of them,
-- and so it is at least a ninth of the limits less the metered gas. From v0.8 on, postOp's limit counts only if there
-- was a postOp, and 40,000 may be left of each for free.
toUInt256(multiIf(entry_point_version = '0.6', 0, {{gas_price}} IS NULL, NULL,
    entry_point_version = '0.7', intDiv(greatest(0, toInt128(call_gas_limit) + {{post_op_limit}} - {{metered_gas}} - 9), 9),
    call_gas_limit IS NULL, NULL,
    toInt128(call_gas_limit) - {{metered_gas}} > 40000, intDiv(toInt128(call_gas_limit) - {{metered_gas}} - 9, 9), 0))
-- rule: penalty_gas_max
toUInt256(multiIf(entry_point_version = '0.6', 0, {{gas_price}} IS NULL OR call_gas_limit IS NULL, NULL,
    least({{metered_gas}}, intDiv({{penalized toInt128(call_gas_limit)}} + {{penalized {{post_op_limit}}}}, 10))))
-- rule: penalized
if(entry_point_version = '0.7' OR $1 > 40000, $1, 0)
-- rule: penalty_gas
if({{penalty_gas_min}} * 10 >= {{penalty_gas_max}} * 9, {{penalty_gas_min}}, NULL)
-- rule: pre_verification_cost
pre_verification_gas * {{gas_price}}
-- rule: penalty_cost
if(pre_verification_gas IS NULL, NULL, {{penalty_gas_min}} * {{gas_price}})
-- rule: execution_cost
toUInt256(actual_gas_cost - {{pre_verification_cost}} - {{penalty_cost}})
-- rule: tip_cost
{{priority_fee_paid}} * actual_gas_used

-- rule: inferred_failure
-- For a failure without a reason. No call through a wallet gets by with 10,000 gas, and one that runs out uses nearly
-- all of its limit. v0.6 runs a postOp that has reverted once more, after undoing the call and the log of its reason.
multiIf(ifNull(failure_kind, '') != 'no-reason' OR call_gas_limit IS NULL, NULL,
    call_gas_limit < 10000 OR 10 * ({{metered_gas}} - {{usual_validation}}) >= 9 * toInt128(call_gas_limit), 'out-of-gas',
    entry_point_version = '0.6' AND payment_type = 'token', 'post-op', NULL)
-- rule: usual_validation
least(toInt128(verification_gas_limit) + toInt128(ifNull(paymaster_verification_gas_limit, 0)),
    30000 + if(paymaster IS NULL, 0, 15000) + if(factory IS NULL, 0, 400000))
