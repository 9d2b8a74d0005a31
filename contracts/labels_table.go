package contracts

// published lists addresses by where they are published. A paymaster has its
// vendor's name alone, so that spend can be grouped by it.
var published = []struct{ address, role, kind, name string }{
	// Reference accounts, from permissionless and viem.
	{"0x9406cc6185a346906296840746125a0e44976454", "factory", "simple", "SimpleAccount factory v0.6"},
	{"0x91e60e0613810449d098b0b5ec8b51a0fe8c8985", "factory", "simple", "SimpleAccount factory v0.7"},
	{"0x13e9ed32155810fdbd067d4522c492d6f68e5944", "factory", "simple", "SimpleAccount factory v0.8"},
	{"0xe6cae83bde06e4c305530e199d7217f42808555b", "implementation", "simple-7702", "Simple7702Account v0.8"},
	{"0xa46cc63ebf4bd77888aa327837d20b23a63a56b5", "implementation", "simple-7702", "Simple7702Account v0.9"},

	// Other wallets, from the same two.
	{"0x0ba5ed0c6aa8c49038f819e587e2633c4a9f428a", "factory", "coinbase", "Coinbase Smart Wallet factory v1"},
	{"0xba5ed110efdba3d005bfc882d75358acbbb85842", "factory", "coinbase", "Coinbase Smart Wallet factory v1.1"},
	{"0x5d82735936c6cd5de57cc3c1a799f6b2e6f933df", "factory", "solady", "Solady account factory"},
	{"0x85e23b94e7f5e9cc1ff78bce78cfb15b81f0df00", "factory", "thirdweb", "thirdweb factory for v0.6"},
	{"0x4be0ddfebca9a5a4a617dee4dece99e7c862dceb", "factory", "thirdweb", "thirdweb factory for v0.7"},
	{"0x729c310186a57833f622630a16d13f710b83272a", "factory", "trust", "Trust Barz factory"},
	{"0x2a40091f044e48deb5c0fcbc442e443f3341b451", "factory", "etherspot", "Etherspot modular factory"},
	{"0x0740ed7c11b9da33d9c80bd76b826e4e90cc1906", "module", "etherspot", "Etherspot owners validator"},
	{"0x00000bb19a3579f4d779215def97afbd0e30db55", "factory", "nexus", "Nexus K1 factory"},
	{"0x00000004171351c442b202678c48d8ab5b321e8f", "module", "nexus", "Nexus K1 validator"},

	// From @safe-global/safe-deployments and safe-modules-deployments.
	{"0xa6b71e26c5e0845f74c812102ca7114b6a896ab2", "factory", "safe", "Safe factory v1.3.0"},
	{"0x4e1dcf7ad4e460cfd30791ccc4f9c8a4f820ec67", "factory", "safe", "Safe factory v1.4.1"},
	{"0x14f2982d601c9458f93bd70b218933a6f8165e7b", "factory", "safe", "Safe factory v1.5.0"},
	{"0xd9db270c1b5e3bd161e8c8503c55ceabee709552", "implementation", "safe", "Safe v1.3.0"},
	{"0x3e5c63644e683549055b9be8653de26e0b4cd36e", "implementation", "safe", "Safe L2 v1.3.0"},
	{"0x41675c099f32341bf84bfc5382af534df5c7461a", "implementation", "safe", "Safe v1.4.1"},
	{"0x29fcb43b46531bca003ddc8fcb67ffe91900c762", "implementation", "safe", "Safe L2 v1.4.1"},
	{"0xff51a5898e281db6dfc7855790607438df2ca44b", "implementation", "safe", "Safe v1.5.0"},
	{"0xedd160febbd92e350d4d398fb636302fccd67c7e", "implementation", "safe", "Safe L2 v1.5.0"},
	{"0xa581c4a4db7175302464ff3c06380bc3270b4037", "module", "safe", "Safe 4337 module v0.2.0"},
	{"0x75cf11467937ce3f2f357ce24ffc3dbf8fd5c226", "module", "safe", "Safe 4337 module v0.3.0"},
	{"0xcfbfac74c26f8647cbdb8c5caf80bb5b32e43134", "module", "safe", "Safe allowance module"},
	{"0x94a4f6affbd8975951142c3999aeab7ecee555c2", "module", "safe", "Safe shared passkey signer"},
	{"0x4aa5bf7d840ac607cb5bd3249e6af6fc86c04897", "module", "safe", "Safe social recovery module"},

	// From @zerodev/sdk and @zerodev/ecdsa-validator.
	{"0xaee9762ce625e0a8f7b184670fb57c37bfe1d0f1", "factory", "kernel-v2", "Kernel factory v2.0"},
	{"0x5de4839a76cf55d0c90e2061ef4386d962e15ae3", "factory", "kernel-v2", "Kernel factory v2"},
	{"0x0da6a956b9488ed4dd761e59f52fdc6c8068e6b5", "implementation", "kernel-v2", "Kernel v2.2"},
	{"0xd3f582f6b4814e989ee8e96bc3175320b5a540ab", "implementation", "kernel-v2", "Kernel v2.3"},
	{"0xd3082872f8b06073a021b4602e022d5a070d7cfc", "implementation", "kernel-v2", "Kernel v2.4"},
	{"0xd9ab5096a832b9ce79914329daee236f8eea0390", "module", "kernel-v2", "Kernel ECDSA validator v2"},
	{"0xd703aae79538628d27099b8c4f621be4ccd142d5", "factory", "kernel-v3", "Kernel meta factory"},
	{"0x6723b44abeec4e71ebe3232bd5b455805badd22f", "factory", "kernel-v3", "Kernel factory v3.0"},
	{"0xaac5d4240af87249b3f71bc8e4a2cae074a3e419", "factory", "kernel-v3", "Kernel factory v3.1"},
	{"0x7a1dbab750f12a90eb1b60d2ae3ad17d4d81effe", "factory", "kernel-v3", "Kernel factory v3.2"},
	{"0x2577507b78c2008ff367261cb6285d44ba5ef2e9", "factory", "kernel-v3", "Kernel factory v3.3"},
	{"0x94f097e1ebeb4eca3aae54cabb08905b239a7d27", "implementation", "kernel-v3", "Kernel v3.0"},
	{"0xbac849bb641841b44e965fb01a4bf5f074f84b4d", "implementation", "kernel-v3", "Kernel v3.1"},
	{"0xd830d15d3dc0c269f3dbaa0f3e8626d33cfdabe1", "implementation", "kernel-v3", "Kernel v3.2"},
	{"0xd6cedde84be40893d153be9d467cd6ad37875b28", "implementation", "kernel-v3", "Kernel v3.3"},
	{"0x8104e3ad430ea6d354d013a6789fdfc71e671c43", "module", "kernel-v3", "Kernel ECDSA validator v3.0"},
	{"0x845adb2c711129d4f3966735ed98a9f09fc4ce57", "module", "kernel-v3", "Kernel ECDSA validator v3.1"},

	// From @biconomy/account.
	{"0x000000f9ee1842bb72f6bbdd75e6d3d4e3e9594c", "factory", "biconomy-v1", "Biconomy factory v1"},
	{"0x000000a56aaca3e9a4c479ea6b6cd0dbcb6634f5", "factory", "biconomy-v2", "Biconomy factory v2"},
	{"0x0000002512019dafb59528b82cb92d3c5d2423ac", "implementation", "biconomy-v2", "Biconomy account v2"},
	{"0x0000001c5b32f37f5bea87bdd5374eb2ac54ea8e", "module", "biconomy-v2", "Biconomy ECDSA module"},
	{"0x000000824dc138db84fd9109fc154bdad332aa8e", "module", "biconomy-v2", "Biconomy multichain module"},
	{"0x000002fbffedd9b33f4e7156f2de8d48945e7489", "module", "biconomy-v2", "Biconomy session key module"},
	{"0x00000f7365ca6c59a2c93719ad53d567ed49c14c", "paymaster", "", "Biconomy"},

	// From @account-kit/smart-contracts and @account-kit/infra.
	{"0x000000893a26168158fbeadd9335be5bc96592e2", "factory", "light-account", "LightAccount factory v1.0.1"},
	{"0x00000055c0b4fa41dde26a74435ff03692292fbd", "factory", "light-account", "LightAccount factory v1.0.2"},
	{"0x00004ec70002a32400f8ae005a26081065620d20", "factory", "light-account", "LightAccount factory v1.1.0"},
	{"0x0000000000400cdfef5e2714e63d8040b700bc24", "factory", "light-account", "LightAccount factory v2.0.0"},
	{"0x000000000019d2ee9f2729a65afe20bb0020aefc", "factory", "light-account", "Multi-owner LightAccount factory"},
	{"0xc1b2fc4197c9187853243e6e4eb5a4af8879a1c0", "implementation", "light-account", "LightAccount v1.0.1"},
	{"0x5467b1947f47d0646704eb801e075e72aeae8113", "implementation", "light-account", "LightAccount v1.0.2"},
	{"0xae8c656ad28f2b59a196ab61815c16a0ae1c3cba", "implementation", "light-account", "LightAccount v1.1.0"},
	{"0x8e8e658e22b12ada97b402ff0b044d6a325013c7", "implementation", "light-account", "LightAccount v2.0.0"},
	{"0xd2c27f9ee8e4355f71915ffd5568cb3433b6823d", "implementation", "light-account", "Multi-owner LightAccount"},
	{"0x000000e92d78d90000007f0082006fda09bd5f11", "factory", "modular-account", "Modular Account factory v1"},
	{"0x000000000000204327e6669f00901a57ce15ae15", "factory", "modular-account", "Modular Account multisig factory"},
	{"0x00000000000017c61b5bee81050ec8efc9c6fecd", "factory", "modular-account", "Modular Account factory v2"},
	{"0x55010e571dcf07e254994bfc88b9c1c8fae31960", "factory", "modular-account", "Modular Account passkey factory"},
	{"0x00000000000002377b26b1eda7b0bc371c60dd4f", "implementation", "modular-account", "Modular Account v2"},
	{"0x000000000000c5a9089039570dd36455b5c07383", "implementation", "modular-account", "Semi-modular Account"},
	{"0x0000000000006e2f9d80caec0da6500f005eb25a", "implementation", "modular-account", "Semi-modular Account in storage"},
	{"0x69007702764179f14f51cdce752f4f775d74e139", "implementation", "modular-account", "Semi-modular Account for EIP-7702"},
	{"0x0000000000ce04e2359130e7d0204a5249958921", "paymaster", "", "Alchemy"},
	{"0x00000000000667f27d4db42334ec11a25db7ebb4", "paymaster", "", "Alchemy"},
	{"0xeaf0cde110a5d503f2dd69b3a49e031e29b3f9d2", "paymaster", "", "Alchemy"},
	{"0x4f84a207a80c39e9e8bae717c1f25ba7ad1fb08f", "paymaster", "", "Alchemy"},
	{"0x4fd9098af9ddcb41da48a1d78f91f1398965addc", "paymaster", "", "Alchemy"},
	{"0xc03aac639bb21233e0139381970328db8bceeb67", "paymaster", "", "Alchemy"},
	{"0x2cc0c7981d846b9f2a16276556f6e8cb52bfb633", "paymaster", "", "Alchemy"},
	{"0xef725aa22d43ea69fb22be2ebe6eca205a6bcf5b", "paymaster", "", "Alchemy"},

	// From Pimlico's documentation.
	{"0x6666666666667849c56f2850848ce1c4da65c68b", "paymaster", "", "Pimlico"},
	{"0x777777777777aec03fd955926dbf81597e66834c", "paymaster", "", "Pimlico"},
	{"0x888888888888ec68a58ab8094cc1ad20ba3d2402", "paymaster", "", "Pimlico"},

	// From @metamask/delegation-deployments.
	{"0x69aa2f9fe1572f1b640e1bbc512f5c3a734fc77c", "factory", "metamask", "MetaMask factory"},
	{"0x63c0c19a282a1b52b07dd5a65b58948a07dae32b", "implementation", "metamask", "MetaMask account for EIP-7702"},
	{"0x48dbe696a4d990079e039489ba2053b36e8ffec4", "implementation", "metamask", "MetaMask hybrid account"},
	{"0x56a9edb16a0105eb5a4c54f4c062e2868844f3a7", "implementation", "metamask", "MetaMask multisig account"},
}
