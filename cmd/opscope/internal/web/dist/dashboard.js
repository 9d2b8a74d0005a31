import{a as Gn,b as Ar,c as R,d as xr,e as Ie,f as Fe,g as Tr,h as zn,i as We,j as be,k as qe,l as ne,m as _e,n as oe,o as xt,p as bn,q as Er,r as je,s as Yn,t as Jn}from"./chunk-KOLF7EYK.js";import{a as Pr}from"./chunk-KPPRNCYH.js";import{h as Rr}from"./chunk-CVFR77HE.js";import{a as yn,b as Ce,c as Dt,d as y,e as vr,f as kr,g as ve,h as se,i as Pt,j as J,k as gn,l as ie,m as At,n as Ir,o as ke,p as Or,q as t,r as Kn,t as Sr,u as Dr}from"./chunk-GZIC4LJK.js";import"./chunk-SWAU5IPJ.js";import{a as Oa,c as Sa}from"./chunk-OOJM4CTU.js";var ho=Oa((Bd,mo)=>{"use strict";var Ya=(function(){function e(r,s){if(typeof r!="function")throw new TypeError("DataLoader must be constructed with a function which accepts "+("Array<key> and returns Promise<Array<value>>, but got: "+r+"."));this._batchLoadFn=r,this._maxBatchSize=ei(s),this._batchScheduleFn=ni(s),this._cacheKeyFn=ti(s),this._cacheMap=ri(s),this._batch=null,this.name=si(s)}var n=e.prototype;return n.load=function(s){if(s==null)throw new TypeError("The loader.load() function must be called with a value, "+("but got: "+String(s)+"."));var o=Za(this),a=this._cacheMap,l;if(a){l=this._cacheKeyFn(s);var u=a.get(l);if(u){var c=o.cacheHits||(o.cacheHits=[]);return new Promise(function(d){c.push(function(){d(u)})})}}o.keys.push(s);var i=new Promise(function(d,m){o.callbacks.push({resolve:d,reject:m})});return a&&a.set(l,i),i},n.loadMany=function(s){if(!po(s))throw new TypeError("The loader.loadMany() function must be called with Array<key> "+("but got: "+s+"."));for(var o=[],a=0;a<s.length;a++)o.push(this.load(s[a]).catch(function(l){return l}));return Promise.all(o)},n.clear=function(s){var o=this._cacheMap;if(o){var a=this._cacheKeyFn(s);o.delete(a)}return this},n.clearAll=function(){var s=this._cacheMap;return s&&s.clear(),this},n.prime=function(s,o){var a=this._cacheMap;if(a){var l=this._cacheKeyFn(s);if(a.get(l)===void 0){var u;o instanceof Error?(u=Promise.reject(o),u.catch(function(){})):u=Promise.resolve(o),a.set(l,u)}}return this},e})(),Ja=typeof process=="object"&&typeof process.nextTick=="function"?function(e){tr||(tr=Promise.resolve()),tr.then(function(){process.nextTick(e)})}:typeof setImmediate=="function"?function(e){setImmediate(e)}:function(e){setTimeout(e)},tr;function Za(e){var n=e._batch;if(n!==null&&!n.hasDispatched&&n.keys.length<e._maxBatchSize)return n;var r={hasDispatched:!1,keys:[],callbacks:[]};return e._batch=r,e._batchScheduleFn(function(){Xa(e,r)}),r}function Xa(e,n){if(n.hasDispatched=!0,n.keys.length===0){sr(n);return}var r;try{r=e._batchLoadFn(n.keys)}catch(s){return rr(e,n,new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function "+("errored synchronously: "+String(s)+".")))}if(!r||typeof r.then!="function")return rr(e,n,new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did "+("not return a Promise: "+String(r)+".")));r.then(function(s){if(!po(s))throw new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did "+("not return a Promise of an Array: "+String(s)+"."));if(s.length!==n.keys.length)throw new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did not return a Promise of an Array of the same length as the Array of keys."+(`

Keys:
`+String(n.keys))+(`

Values:
`+String(s)));sr(n);for(var o=0;o<n.callbacks.length;o++){var a=s[o];a instanceof Error?n.callbacks[o].reject(a):n.callbacks[o].resolve(a)}}).catch(function(s){rr(e,n,s)})}function rr(e,n,r){sr(n);for(var s=0;s<n.keys.length;s++)e.clear(n.keys[s]),n.callbacks[s].reject(r)}function sr(e){if(e.cacheHits)for(var n=0;n<e.cacheHits.length;n++)e.cacheHits[n]()}function ei(e){var n=!e||e.batch!==!1;if(!n)return 1;var r=e&&e.maxBatchSize;if(r===void 0)return 1/0;if(typeof r!="number"||r<1)throw new TypeError("maxBatchSize must be a positive number: "+r);return r}function ni(e){var n=e&&e.batchScheduleFn;if(n===void 0)return Ja;if(typeof n!="function")throw new TypeError("batchScheduleFn must be a function: "+n);return n}function ti(e){var n=e&&e.cacheKeyFn;if(n===void 0)return function(r){return r};if(typeof n!="function")throw new TypeError("cacheKeyFn must be a function: "+n);return n}function ri(e){var n=!e||e.cache!==!1;if(!n)return null;var r=e&&e.cacheMap;if(r===void 0)return new Map;if(r!==null){var s=["get","set","delete","clear"],o=s.filter(function(a){return r&&typeof r[a]!="function"});if(o.length!==0)throw new TypeError("Custom cacheMap missing methods: "+o.join(", "))}return r}function si(e){return e&&e.name?e.name:null}function po(e){return typeof e=="object"&&e!==null&&typeof e.length=="number"&&(e.length===0||e.length>0&&Object.prototype.hasOwnProperty.call(e,e.length-1))}mo.exports=Ya});var Tt=ve(void 0),Rt=e=>{let n=ke(Tt);if(e)return e;if(!n)throw new Error("No QueryClient set, use QueryClientProvider to set one");return n},Et=({client:e,children:n})=>(J(()=>(e.mount(),()=>{e.unmount()}),[e]),t(Tt.Provider,{value:e,children:n}));var Da={setTimeout:(e,n)=>setTimeout(e,n),clearTimeout:e=>clearTimeout(e),setInterval:(e,n)=>setInterval(e,n),clearInterval:e=>clearInterval(e)},Pa=class{#e=Da;#n=!1;setTimeoutProvider(e){this.#e=e}setTimeout(e,n){return this.#e.setTimeout(e,n)}clearTimeout(e){this.#e.clearTimeout(e)}setInterval(e,n){return this.#e.setInterval(e,n)}clearInterval(e){this.#e.clearInterval(e)}},De=new Pa;function Fr(e){setTimeout(e,0)}var qt=typeof window>"u"||"Deno"in globalThis;function Z(){}function Nr(e,n){return typeof e=="function"?e(n):e}function Zn(e){return typeof e=="number"&&e>=0&&e!==1/0}function Xn(e,n){return Math.max(e+(n||0)-Date.now(),0)}function L(e,n){return typeof e=="function"?e(n):e}function et(e,n){let{type:r="all",exact:s,fetchStatus:o,predicate:a,queryKey:l,stale:u}=e;if(l){if(s){if(n.queryHash!==wn(l,n.options))return!1}else if(!Be(n.queryKey,l))return!1}if(r!=="all"){let c=n.isActive();if(r==="active"&&!c||r==="inactive"&&c)return!1}return!(typeof u=="boolean"&&n.isStale()!==u||o&&o!==n.state.fetchStatus||a&&!a(n))}function nt(e,n){let{exact:r,status:s,predicate:o,mutationKey:a}=e;if(a){if(!n.options.mutationKey)return!1;if(r){if(Ve(n.options.mutationKey)!==Ve(a))return!1}else if(!Be(n.options.mutationKey,a))return!1}return!(s&&n.state.status!==s||o&&!o(n))}function wn(e,n){return(n?.queryKeyHashFn||Ve)(e)}function Ve(e){return JSON.stringify(e,(n,r)=>Ft(r)?Object.keys(r).sort().reduce((s,o)=>(s[o]=r[o],s),{}):r)}function Be(e,n){if(e===n)return!0;if(typeof e!=typeof n)return!1;if(e&&n&&typeof e=="object"&&typeof n=="object"){if(Array.isArray(e)&&Array.isArray(n)){if(n.length>e.length)return!1;for(let s=0;s<n.length;s++)if(!Be(e[s],n[s]))return!1;return!0}let r=Object.keys(n);for(let s of r)if(!Be(e[s],n[s]))return!1;return!0}return!1}var Ur=Object.prototype.hasOwnProperty;function Bt(e,n,r=0){if(e===n)return e;if(r>500)return n;let s=qr(e)&&qr(n);if(!s&&!(Ft(e)&&Ft(n)))return n;let o=(s?e:Object.keys(e)).length,a=s?n:Object.keys(n),l=a.length,u=s?new Array(l):{},c=0;for(let i=0;i<l;i++){let d=s?i:a[i],m=e[d],p=n[d];if(m===p){u[d]=m,(s?i<o:Ur.call(e,d))&&c++;continue}if(m===null||p===null||typeof m!="object"||typeof p!="object"){u[d]=p;continue}let b=Bt(m,p,r+1);u[d]=b,b===m&&c++}return o===l&&c===o?e:u}function tt(e,n){if(!n||Object.keys(e).length!==Object.keys(n).length)return!1;for(let r of Object.keys(e))if(!Ur.call(n,r)||e[r]!==n[r])return!1;return!0}function qr(e){return Array.isArray(e)&&e.length===Object.keys(e).length}function Ft(e){if(!Br(e))return!1;let n=Object.getPrototypeOf(e),r=n?.constructor;if(r===void 0)return!0;if(typeof r!="function")return!1;let s=r.prototype;return!(!Br(s)||!s.hasOwnProperty("isPrototypeOf")||n!==Object.prototype)}function Br(e){return Object.prototype.toString.call(e)==="[object Object]"}function Qr(e){return new Promise(n=>{De.setTimeout(n,e)})}function $n(e,n,r){return typeof r.structuralSharing=="function"?r.structuralSharing(e,n):r.structuralSharing!==!1?Bt(e,n):n}function Nt(e){return e}function Lr(e,n,r=0){let s=[...e,n];return r&&s.length>r?s.slice(-r):s}function Mr(e,n,r=0){let s=[n,...e];return r&&s.length>r?s.slice(0,r):s}var nn=Symbol();function rt(e,n){return!e.queryFn&&n?.initialPromise?()=>n.initialPromise:!e.queryFn||e.queryFn===nn?()=>Promise.reject(new Error(`Missing queryFn: '${e.queryHash}'`)):e.queryFn}function st(e,n){return typeof e=="function"?e(...n):!!e}var Cn=Symbol();function Wr(e,n,r,s){let o=!1,a;return Object.defineProperties(e,{[Cn]:{value:s},signal:{enumerable:!0,get:()=>(a??=n(),o||(o=!0,a.aborted?r():a.addEventListener("abort",r,{once:!0})),a)}}),e}var Aa=()=>qt,tn=()=>Aa();var Pe=class{constructor(){this.listeners=new Set,this.subscribe=this.subscribe.bind(this)}subscribe(e){return this.listeners.add(e),this.onSubscribe(),()=>{this.listeners.delete(e),this.onUnsubscribe()}}hasListeners(){return this.listeners.size>0}onSubscribe(){}onUnsubscribe(){}};var xa=class extends Pe{#e;#n;#t;constructor(){super(),this.#t=e=>{if(typeof window<"u"&&window.addEventListener){let n=()=>e();return window.addEventListener("visibilitychange",n,!1),()=>{window.removeEventListener("visibilitychange",n)}}}}onSubscribe(){this.#n||this.setEventListener(this.#t)}onUnsubscribe(){this.hasListeners()||(this.#n?.(),this.#n=void 0)}setEventListener(e){this.#t=e,this.#n?.(),this.#n=e(n=>{typeof n=="boolean"?this.setFocused(n):this.onFocus()})}setFocused(e){this.#e!==e&&(this.#e=e,this.onFocus())}onFocus(){let e=this.isFocused();this.listeners.forEach(n=>{n(e)})}isFocused(){return typeof this.#e=="boolean"?this.#e:globalThis.document?.visibilityState!=="hidden"}},rn=new xa;var _r=Fr;function Ta(){let e=[],n=0,r=u=>{u()},s=u=>{u()},o=_r,a=u=>{n?e.push(u):o(()=>{r(u)})},l=()=>{let u=e;e=[],u.length&&o(()=>{s(()=>{u.forEach(c=>{r(c)})})})};return{batch:u=>{let c;n++;try{c=u()}finally{n--,n||l()}return c},batchCalls:u=>(...c)=>{a(()=>{u(...c)})},schedule:a,setNotifyFunction:u=>{r=u},setBatchNotifyFunction:u=>{s=u},setScheduler:u=>{o=u}}}var W=Ta();var Ra=class extends Pe{#e=!0;#n;#t;constructor(){super(),this.#t=e=>{if(typeof window<"u"&&window.addEventListener){let n=()=>e(!0),r=()=>e(!1);return window.addEventListener("online",n,!1),window.addEventListener("offline",r,!1),()=>{window.removeEventListener("online",n),window.removeEventListener("offline",r)}}}}onSubscribe(){this.#n||this.setEventListener(this.#t)}onUnsubscribe(){this.hasListeners()||(this.#n?.(),this.#n=void 0)}setEventListener(e){this.#t=e,this.#n?.(),this.#n=e(this.setOnline.bind(this))}setOnline(e){this.#e!==e&&(this.#e=e,this.listeners.forEach(n=>{n(e)}))}isOnline(){return this.#e}},sn=new Ra;function Ea(e){return Math.min(1e3*2**e,3e4)}function Ut(e){return(e??"online")==="online"?sn.isOnline():!0}var ot=class extends Error{constructor(e){super("CancelledError"),this.revert=e?.revert,this.silent=e?.silent}};function at(e){let n=!1,r=0,s,o="pending",a,l,u=new Promise((f,h)=>{a=f,l=h});u.catch(Z);let c=()=>o!=="pending",i=f=>{if(!c()){let h=new ot(f);v(h),e.onCancel?.(h)}},d=()=>{n=!0},m=()=>{n=!1},p=()=>rn.isFocused()&&(e.networkMode==="always"||sn.isOnline())&&e.canRun(),b=()=>Ut(e.networkMode)&&e.canRun(),$=f=>{c()||(s?.(),o="resolved",a(f))},v=f=>{c()||(s?.(),o="rejected",l(f))},A=f=>new Promise(h=>{s=I=>{(c()||f())&&h(I)},e.onPause?.()}).then(()=>{s=void 0,c()||e.onContinue?.()}),x=()=>{if(c())return;let f,h=r===0?e.initialPromise:void 0;try{f=h??e.fn()}catch(I){f=Promise.reject(I)}Promise.resolve(f).then($).catch(I=>{if(c())return;let P=e.retry??(tn()?0:3),k=e.retryDelay??Ea,N=typeof k=="function"?k(r,I):k,re=P===!0||typeof P=="number"&&r<P||typeof P=="function"&&P(r,I);if(n||!re){v(I);return}r++,e.onFail?.(r,I),Qr(N).then(()=>c()||p()?void 0:A(p)).then(()=>{n?v(I):x()})})};return{promise:u,status:()=>o,cancel:i,continue:()=>(s?.(),u),cancelRetry:d,continueRetry:m,canStart:b,start:()=>(b()?x():A(b).then(x),u)}}var it=class{#e;destroy(){this.clearGcTimeout()}scheduleGc(){this.clearGcTimeout(),Zn(this.gcTime)&&(this.#e=De.setTimeout(()=>{this.optionalRemove()},this.gcTime))}updateGcTime(e){this.gcTime=Math.max(this.gcTime||0,e??(tn()?1/0:3e5))}clearGcTimeout(){this.#e!==void 0&&(De.clearTimeout(this.#e),this.#e=void 0)}};function Vr(e){return{onFetch:(n,r)=>{let s=n.options,o=n.fetchOptions?.meta?.fetchMore?.direction,a=n.state.data?.pages||[],l=n.state.data?.pageParams||[],u={pages:[],pageParams:[]},c=0,i=async()=>{let d=!1,m=n,p=v=>{Wr(v,()=>n.signal,()=>d=!0,m[Cn])},b=rt(n.options,n.fetchOptions),$=async(v,A,x)=>{if(d)return Promise.reject(n.signal.reason);if(A==null&&v.pages.length)return Promise.resolve(v);let h=(()=>{let N={client:n.client,queryKey:n.queryKey,pageParam:A,direction:x?"backward":"forward",meta:n.options.meta};return p(N),N})(),I=await b(h),{maxPages:P}=n.options,k=x?Mr:Lr;return{pages:k(v.pages,I,P),pageParams:k(v.pageParams,A,P)}};if(o&&a.length){let v=o==="backward",A=v?Fa:jr,x={pages:a,pageParams:l};u=await $(x,A(s,x),v)}else{let v=e??a.length;do{let A=c===0?l[0]===void 0?s.initialPageParam:l[0]:jr(s,u);if(c>0&&A==null)break;u=await $(u,A),c++}while(c<v)}return u};n.options.persister?n.fetchFn=()=>n.options.persister?.(i,{client:n.client,queryKey:n.queryKey,meta:n.options.meta,signal:n.signal},r):n.fetchFn=i}}}function jr(e,{pages:n,pageParams:r}){let s=n.length-1;return n.length>0?e.getNextPageParam(n[s],n,r[s],r):void 0}function Fa(e,{pages:n,pageParams:r}){return n.length>0?e.getPreviousPageParam?.(n[0],n,r[0],r):void 0}var Gr=class extends it{#e;#n;#t;#r;#o;#s;#a;#l;#u;constructor(e){super(),this.#u=!1,this.#l=e.defaultOptions,this.setOptions(e.options),this.observers=[],this.#o=e.client,this.#r=this.#o.getQueryCache(),this.queryKey=e.queryKey,this.queryHash=e.queryHash,this.#n=Kr(this.options),this.state=e.state??this.#n,this.scheduleGc()}get meta(){return this.options.meta}get queryType(){return this.#e}get promise(){return this.#s?.promise}setOptions(e){if(this.options={...this.#l,...e},e?._type&&(this.#e=e._type),this.updateGcTime(this.options.gcTime),this.state&&this.state.data===void 0){let n=Kr(this.options);n.data!==void 0&&(this.setState(Hr(n.data,n.dataUpdatedAt)),this.#n=n)}}optionalRemove(){!this.observers.length&&this.state.fetchStatus==="idle"&&this.#r.remove(this)}setData(e,n){let r=$n(this.state.data,e,this.options);return this.#i({data:r,type:"success",dataUpdatedAt:n?.updatedAt,manual:n?.manual}),r}setState(e){this.#i({type:"setState",state:e})}cancel(e){let n=this.#s?.promise;return this.#s?.cancel(e),n?n.then(Z).catch(Z):Promise.resolve()}destroy(){super.destroy(),this.cancel({silent:!0})}get resetState(){return this.#n}reset(){this.destroy(),this.setState(this.resetState)}isActive(){return this.observers.some(e=>L(e.options.enabled,this)!==!1)}isDisabled(){return this.getObserversCount()>0?!this.isActive():this.options.queryFn===nn||!this.isFetched()}isFetched(){return this.state.dataUpdateCount+this.state.errorUpdateCount>0}isStatic(){return this.state.data===void 0?!1:this.getObserversCount()>0?this.observers.some(e=>L(e.options.staleTime,this)==="static"):!1}isStale(){return this.getObserversCount()>0?this.observers.some(e=>e.getCurrentResult().isStale):this.state.data===void 0||this.state.isInvalidated}isStaleByTime(e=0){return this.state.data===void 0?!0:e==="static"?!1:this.state.isInvalidated?!0:!Xn(this.state.dataUpdatedAt,e)}onFocus(){this.observers.find(e=>e.shouldFetchOnWindowFocus())?.refetch({cancelRefetch:!1}),this.#s?.continue()}onOnline(){this.observers.find(e=>e.shouldFetchOnReconnect())?.refetch({cancelRefetch:!1}),this.#s?.continue()}addObserver(e){this.observers.includes(e)||(this.observers.push(e),this.clearGcTimeout(),this.#r.notify({type:"observerAdded",query:this,observer:e}))}removeObserver(e){let n=this.observers.indexOf(e);n!==-1&&(this.observers.splice(n,1),this.observers.length||(this.#s&&(this.#u||this.state.fetchStatus==="paused"&&this.state.status==="pending"?this.#s.cancel({revert:!0}):this.#s.cancelRetry()),this.scheduleGc()),this.#r.notify({type:"observerRemoved",query:this,observer:e}))}getObserversCount(){return this.observers.length}invalidate(){this.state.isInvalidated||this.#i({type:"invalidate"})}async fetch(e,n){if(this.state.fetchStatus!=="idle"&&this.#s?.status()!=="rejected"){if(this.state.data!==void 0&&n?.cancelRefetch)this.cancel({silent:!0});else if(this.#s&&this.#a)return this.#s.continueRetry(),this.#a}if(e&&this.setOptions(e),!this.options.queryFn){let i=this.observers.find(d=>d.options.queryFn);i&&this.setOptions(i.options)}let r=new AbortController,s=i=>{Object.defineProperties(i,{[Cn]:{value:r.signal,enumerable:!0},signal:{enumerable:!0,get:()=>(this.#u=!0,r.signal)}})},o=()=>{let i=rt(this.options,n),m=(()=>{let p={client:this.#o,queryKey:this.queryKey,meta:this.meta};return s(p),p})();return this.#u=!1,this.options.persister?this.options.persister(i,m,this):i(m)},l=(()=>{let i={fetchOptions:n,options:this.options,queryKey:this.queryKey,client:this.#o,state:this.state,fetchFn:o};return s(i),i})();(this.#e==="infinite"?Vr(this.options.pages):this.options.behavior)?.onFetch(l,this),this.#t=this.state,(this.state.fetchStatus==="idle"||this.state.fetchMeta!==l.fetchOptions?.meta)&&this.#i({type:"fetch",meta:l.fetchOptions?.meta});let u=this.#s=at({initialPromise:n?.initialPromise,fn:l.fetchFn,onCancel:i=>{i instanceof ot&&i.revert&&this.setState({...this.#t,fetchStatus:"idle"}),r.abort()},onFail:(i,d)=>{this.#i({type:"failed",failureCount:i,error:d})},onPause:()=>{this.#i({type:"pause"})},onContinue:()=>{this.#i({type:"continue"})},retry:l.options.retry,retryDelay:l.options.retryDelay,networkMode:l.options.networkMode,canRun:()=>!0}),c=(async()=>{try{let i=await u.promise;if(i===void 0)throw new Error(`${this.queryHash} data is undefined`);return this.setData(i),this.#r.config.onSuccess?.(i,this),this.#r.config.onSettled?.(i,this.state.error,this),i}catch(i){if(i instanceof ot){if(i.silent){if(this.#s!==u&&this.#a)return this.#a;throw i}else if(i.revert){if(this.state.data===void 0)throw i;return this.state.data}}throw this.#i({type:"error",error:i}),this.#r.config.onError?.(i,this),this.#r.config.onSettled?.(this.state.data,i,this),i}finally{this.#s===u&&(this.#s=void 0,this.#a=void 0),this.scheduleGc()}})();return this.#a=c,u.start(),c}#i(e){let n=r=>{switch(e.type){case"failed":return{...r,fetchFailureCount:e.failureCount,fetchFailureReason:e.error};case"pause":return{...r,fetchStatus:"paused"};case"continue":return{...r,fetchStatus:"fetching"};case"fetch":return{...r,...Qt(r.data,this.options),fetchMeta:e.meta??null};case"success":let s={...r,...Hr(e.data,e.dataUpdatedAt),dataUpdateCount:r.dataUpdateCount+1,...!e.manual&&{fetchStatus:"idle",fetchFailureCount:0,fetchFailureReason:null}};return this.#t=e.manual?s:void 0,s;case"error":let o=e.error;return{...r,error:o,errorUpdateCount:r.errorUpdateCount+1,errorUpdatedAt:Date.now(),fetchFailureCount:r.fetchFailureCount+1,fetchFailureReason:o,fetchStatus:"idle",status:"error",isInvalidated:!0};case"invalidate":return{...r,isInvalidated:!0};case"setState":return{...r,...e.state}}};this.state=n(this.state),W.batch(()=>{this.observers.slice().forEach(r=>{r.onQueryUpdate()}),this.#r.notify({query:this,type:"updated",action:e})})}};function Qt(e,n){return{fetchFailureCount:0,fetchFailureReason:null,fetchStatus:Ut(n.networkMode)?"fetching":"paused",...e===void 0&&{error:null,status:"pending"}}}function Hr(e,n){return{data:e,dataUpdatedAt:n??Date.now(),error:null,isInvalidated:!1,status:"success"}}function Kr(e){let n=typeof e.initialData=="function"?e.initialData():e.initialData,r=n!==void 0,s=r?typeof e.initialDataUpdatedAt=="function"?e.initialDataUpdatedAt():e.initialDataUpdatedAt:0;return{data:n,dataUpdateCount:0,dataUpdatedAt:r?s??Date.now():0,error:null,errorUpdateCount:0,errorUpdatedAt:0,fetchFailureCount:0,fetchFailureReason:null,fetchMeta:null,isInvalidated:!1,status:r?"success":"pending",fetchStatus:"idle"}}var Mt=class extends Pe{#e;#n=void 0;#t=void 0;#r=void 0;#o;#s;#a;#l;#u;#i;#d;#p;#c;#h=new Set;constructor(e,n){super(),this.options=n,this.#e=e,this.#a=null,this.bindMethods(),this.setOptions(n)}bindMethods(){this.refetch=this.refetch.bind(this)}onSubscribe(){this.listeners.size===1&&(this.#n.addObserver(this),zr(this.#n,this.options)?this.#m():this.updateResult(),this.#w())}onUnsubscribe(){this.hasListeners()||this.destroy()}shouldFetchOnReconnect(){return Lt(this.#n,this.options,this.options.refetchOnReconnect)}shouldFetchOnWindowFocus(){return Lt(this.#n,this.options,this.options.refetchOnWindowFocus)}destroy(){this.listeners=new Set,this.#$(),this.#C(),this.#n.removeObserver(this)}setOptions(e){let n=this.options,r=this.#n;if(this.options=this.#e.defaultQueryOptions(e),this.options.enabled!==void 0&&typeof this.options.enabled!="boolean"&&typeof this.options.enabled!="function"&&typeof L(this.options.enabled,this.#n)!="boolean")throw new Error("Expected enabled to be a boolean or a callback that returns a boolean");this.#v(),this.#n.setOptions(this.options),n._defaulted&&!tt(this.options,n)&&this.#e.getQueryCache().notify({type:"observerOptionsUpdated",query:this.#n,observer:this});let s=this.hasListeners();s&&Yr(this.#n,r,this.options,n)&&this.#m(),this.updateResult(),s&&(this.#n!==r||L(this.options.enabled,this.#n)!==L(n.enabled,this.#n)||L(this.options.staleTime,this.#n)!==L(n.staleTime,this.#n))&&this.#y();let o=this.#g();s&&(this.#n!==r||L(this.options.enabled,this.#n)!==L(n.enabled,this.#n)||o!==this.#c)&&this.#b(o)}getOptimisticResult(e){let n=this.#e.getQueryCache().build(this.#e,e),r=this.createResult(n,e);return tt(this.getCurrentResult(),r)||(this.#r=r,this.#s=this.options,this.#o=this.#n.state),r}getCurrentResult(){return this.#r}trackResult(e,n){return new Proxy(e,{get:(r,s)=>(this.trackProp(s),n?.(s),Reflect.get(r,s))})}trackProp(e){this.#h.add(e)}getCurrentQuery(){return this.#n}refetch({...e}={}){return this.fetch({...e})}fetchOptimistic(e){let n=this.#e.defaultQueryOptions(e),r=this.#e.getQueryCache().build(this.#e,n),s=()=>{},o,a=new Promise(l=>{o=l,s=this.#e.getQueryCache().subscribe(u=>{u.type==="updated"&&u.query.queryHash===r.queryHash&&r.state.data!==void 0&&(s(),l(this.createResult(r,n)))})});return Promise.race([r.fetch(n).then(()=>{let l=this.createResult(r,n);return o?.(l),l}).finally(()=>{s()}),a])}fetch(e){return this.#m({...e,cancelRefetch:e.cancelRefetch??!0}).then(()=>(this.updateResult(),this.#r))}#m(e){this.#v();let n=this.#n.fetch(this.options,e);return e?.throwOnError||(n=n.catch(Z)),n}#f(e){return!tn()&&L(this.options.enabled,this.#n)!==!1&&Zn(e)}#y(){this.#$();let e=L(this.options.staleTime,this.#n);if(this.#r.isStale||!this.#f(e))return;let n=Xn(this.#r.dataUpdatedAt,e)+1;this.#d=De.setTimeout(()=>{this.#r.isStale||this.updateResult()},n)}#g(){return L(this.options.refetchInterval,this.#n)??!1}#b(e){this.#C(),this.#c=e,!(this.#c===0||!this.#f(this.#c))&&(this.#p=De.setInterval(()=>{(this.options.refetchIntervalInBackground||rn.isFocused())&&this.#m()},this.#c))}#w(){this.#y(),this.#b(this.#g())}#$(){this.#d!==void 0&&(De.clearTimeout(this.#d),this.#d=void 0)}#C(){this.#p!==void 0&&(De.clearInterval(this.#p),this.#p=void 0)}createResult(e,n){let r=this.#n,s=this.options,o=this.#r,a=this.#o,l=this.#s,u=e!==r?e.state:this.#t,{state:c}=e,i={...c},d=!1,m;if(n._optimisticResults){let P=this.hasListeners(),k=!P&&zr(e,n),N=P&&Yr(e,r,n,s);(k||N)&&(i={...i,...Qt(c.data,e.options)}),n._optimisticResults==="isRestoring"&&(i.fetchStatus="idle")}let{error:p,errorUpdatedAt:b,status:$}=i;m=i.data;let v=!1;if(n.placeholderData!==void 0&&m===void 0&&$==="pending"){let P;o?.isPlaceholderData&&n.placeholderData===l?.placeholderData?(P=o.data,v=!0):P=typeof n.placeholderData=="function"?n.placeholderData(this.#i?.state.data,this.#i):n.placeholderData,P!==void 0&&($="success",m=$n(o?.data,P,n),d=!0)}if(n.select&&m!==void 0&&!v)if(o&&m===a?.data&&n.select===this.#l)m=this.#u;else try{this.#l=n.select,m=n.select(m),m=$n(o?.data,m,n),this.#u=m,this.#a=null}catch(P){this.#a=P}else m===void 0&&(this.#a=null);this.#a&&(p=this.#a,m=this.#u,b=o?.error===p?o.errorUpdatedAt:Date.now(),$="error",d=!1);let A=i.fetchStatus==="fetching",x=$==="pending",f=$==="error",h=x&&A,I=m!==void 0;return{status:$,fetchStatus:i.fetchStatus,isPending:x,isSuccess:$==="success",isError:f,isInitialLoading:h,isLoading:h,data:m,dataUpdatedAt:i.dataUpdatedAt,error:p,errorUpdatedAt:b,failureCount:i.fetchFailureCount,failureReason:i.fetchFailureReason,errorUpdateCount:i.errorUpdateCount,isFetched:e.isFetched(),isFetchedAfterMount:i.dataUpdateCount>u.dataUpdateCount||i.errorUpdateCount>u.errorUpdateCount,isFetching:A,isRefetching:A&&!x,isLoadingError:f&&!I,isPaused:i.fetchStatus==="paused",isPlaceholderData:d,isRefetchError:f&&I,isStale:Wt(e,n),refetch:this.refetch,isEnabled:L(n.enabled,e)!==!1}}updateResult(){let e=this.#r,n=this.createResult(this.#n,this.options);if(this.#o=this.#n.state,this.#s=this.options,this.#o.data!==void 0&&(this.#i=this.#n),tt(n,e))return;this.#r=n;let s=(()=>{if(!e)return!0;let{notifyOnChangeProps:o}=this.options,a=typeof o=="function"?o():o;if(a==="all"||!a&&!this.#h.size||this.options.throwOnError&&this.#r.error!==e.error)return!0;for(let l of a??this.#h)if(this.#r[l]!==e[l])return!0;return!1})();W.batch(()=>{s&&this.listeners.forEach(o=>{o(this.#r)}),this.#e.getQueryCache().notify({query:this.#n,type:"observerResultsUpdated"})})}#v(){let e=this.#e.getQueryCache().build(this.#e,this.options);if(e===this.#n)return;let n=this.#n;this.#n=e,this.#t=e.state,this.hasListeners()&&(n?.removeObserver(this),e.addObserver(this))}onQueryUpdate(){this.updateResult(),this.hasListeners()&&this.#w()}};function qa(e,n){return L(n.enabled,e)!==!1&&e.state.data===void 0&&!(e.state.status==="error"&&L(n.retryOnMount,e)===!1)}function zr(e,n){return qa(e,n)||e.state.data!==void 0&&Lt(e,n,n.refetchOnMount)}function Lt(e,n,r){if(L(n.enabled,e)!==!1&&L(n.staleTime,e)!=="static"){let s=L(r,e);return s==="always"||s!==!1&&Wt(e,n)}return!1}function Yr(e,n,r,s){return(e!==n||L(s.enabled,e)===!1)&&(!r.suspense||e.state.status!=="error")&&Wt(e,r)}function Wt(e,n){return L(n.enabled,e)!==!1&&e.isStaleByTime(L(n.staleTime,e))}var Jr=class extends it{#e;#n;#t;#r;constructor(e){super(),this.#e=e.client,this.mutationId=e.mutationId,this.#t=e.mutationCache,this.#n=[],this.state=e.state||Ba(),this.setOptions(e.options),this.scheduleGc()}setOptions(e){this.options=e,this.updateGcTime(this.options.gcTime)}get meta(){return this.options.meta}addObserver(e){this.#n.includes(e)||(this.#n.push(e),this.clearGcTimeout(),this.#t.notify({type:"observerAdded",mutation:this,observer:e}))}removeObserver(e){this.#n=this.#n.filter(n=>n!==e),this.scheduleGc(),this.#t.notify({type:"observerRemoved",mutation:this,observer:e})}optionalRemove(){this.#n.length||(this.state.status==="pending"?this.scheduleGc():this.#t.remove(this))}continue(){return this.#r?.continue()??(this.state.status==="pending"?this.execute(this.state.variables):Promise.resolve())}async execute(e){let n=()=>{this.#o({type:"continue"})},r={client:this.#e,meta:this.options.meta,mutationKey:this.options.mutationKey},s=this.#r=at({fn:()=>this.options.mutationFn?this.options.mutationFn(e,r):Promise.reject(new Error("No mutationFn found")),onFail:(l,u)=>{this.#o({type:"failed",failureCount:l,error:u})},onPause:()=>{this.#o({type:"pause"})},onContinue:n,retry:this.options.retry??0,retryDelay:this.options.retryDelay,networkMode:this.options.networkMode,canRun:()=>this.#t.canRun(this)}),o=this.state.status==="pending",a=!s.canStart();try{if(o)n();else{this.#o({type:"pending",variables:e,isPaused:a}),this.#t.config.onMutate&&await this.#t.config.onMutate(e,this,r);let u=await this.options.onMutate?.(e,r);u!==this.state.context&&this.#o({type:"pending",context:u,variables:e,isPaused:a})}this.state.isPaused&&s.canStart()&&n();let l=await s.start();return await this.#t.config.onSuccess?.(l,e,this.state.context,this,r),await this.options.onSuccess?.(l,e,this.state.context,r),await this.#t.config.onSettled?.(l,null,this.state.variables,this.state.context,this,r),await this.options.onSettled?.(l,null,e,this.state.context,r),this.#o({type:"success",data:l}),l}catch(l){try{await this.#t.config.onError?.(l,e,this.state.context,this,r)}catch(u){Promise.reject(u)}try{await this.options.onError?.(l,e,this.state.context,r)}catch(u){Promise.reject(u)}try{await this.#t.config.onSettled?.(void 0,l,this.state.variables,this.state.context,this,r)}catch(u){Promise.reject(u)}try{await this.options.onSettled?.(void 0,l,e,this.state.context,r)}catch(u){Promise.reject(u)}throw this.#o({type:"error",error:l}),l}finally{this.#r===s&&(this.#r=void 0),this.#t.runNext(this)}}#o(e){let n=r=>{switch(e.type){case"failed":return{...r,failureCount:e.failureCount,failureReason:e.error};case"pause":return{...r,isPaused:!0};case"continue":return{...r,isPaused:!1};case"pending":return{...r,context:e.context,data:void 0,failureCount:0,failureReason:null,error:null,isPaused:e.isPaused,status:"pending",variables:e.variables,submittedAt:Date.now()};case"success":return{...r,data:e.data,failureCount:0,failureReason:null,error:null,status:"success",isPaused:!1};case"error":return{...r,data:void 0,error:e.error,failureCount:r.failureCount+1,failureReason:e.error,isPaused:!1,status:"error"}}};this.state=n(this.state),W.batch(()=>{this.#n.forEach(r=>{r.onMutationUpdate(e)}),this.#t.notify({mutation:this,type:"updated",action:e})})}};function Ba(){return{context:void 0,data:void 0,error:null,failureCount:0,failureReason:null,isPaused:!1,status:"idle",variables:void 0,submittedAt:0}}var Zr=class extends Pe{#e;#n;#t;constructor(e={}){super(),this.config=e,this.#e=new Set,this.#n=new Map,this.#t=0}build(e,n,r){let s=new Jr({client:e,mutationCache:this,mutationId:++this.#t,options:e.defaultMutationOptions(n),state:r});return this.add(s),s}add(e){this.#e.add(e);let n=lt(e);if(typeof n=="string"){let r=this.#n.get(n);r?r.push(e):this.#n.set(n,[e])}this.notify({type:"added",mutation:e})}remove(e){if(this.#e.delete(e)){let n=lt(e);if(typeof n=="string"){let r=this.#n.get(n);if(r)if(r.length>1){let s=r.indexOf(e);s!==-1&&r.splice(s,1)}else r[0]===e&&this.#n.delete(n)}}this.notify({type:"removed",mutation:e})}canRun(e){let n=lt(e);if(typeof n=="string"){let r=this.#n.get(n)?.find(s=>s.state.status==="pending");return!r||r===e}else return!0}runNext(e){let n=lt(e);return typeof n=="string"?this.#n.get(n)?.find(r=>r!==e&&r.state.isPaused)?.continue()??Promise.resolve():Promise.resolve()}clear(){W.batch(()=>{let e=this.getAll();this.#e.clear(),this.#n.clear(),e.forEach(n=>{this.notify({type:"removed",mutation:n})})})}getAll(){return Array.from(this.#e)}find(e){let n={exact:!0,...e};return this.getAll().find(r=>nt(n,r))}findAll(e={}){return this.getAll().filter(n=>nt(e,n))}notify(e){W.batch(()=>{this.listeners.forEach(n=>{n(e)})})}resumePausedMutations(){let e=this.getAll().filter(n=>n.state.isPaused);return W.batch(()=>Promise.all(e.map(n=>n.continue().catch(Z))))}};function lt(e){return e.options.scope?.id}var Xr=class extends Pe{#e;constructor(e={}){super(),this.config=e,this.#e=new Map}build(e,n,r){let s=n.queryKey,o=n.queryHash??wn(s,n),a=this.get(o);return a||(a=new Gr({client:e,queryKey:s,queryHash:o,options:e.defaultQueryOptions(n),state:r,defaultOptions:e.getQueryDefaults(s)}),this.add(a)),a}add(e){this.#e.has(e.queryHash)||(this.#e.set(e.queryHash,e),this.notify({type:"added",query:e}))}remove(e){this.#e.get(e.queryHash)===e&&(e.destroy(),this.#e.delete(e.queryHash),this.notify({type:"removed",query:e}))}clear(){W.batch(()=>{this.getAll().forEach(e=>{this.remove(e)})})}get(e){return this.#e.get(e)}getAll(){return[...this.#e.values()]}find(e){let n={exact:!0,...e};return this.getAll().find(r=>et(n,r))}findAll(e={}){let n=this.getAll();return Object.keys(e).length>0?n.filter(r=>et(e,r)):n}notify(e){W.batch(()=>{this.listeners.forEach(n=>{n(e)})})}onFocus(){W.batch(()=>{this.getAll().forEach(e=>{e.onFocus()})})}onOnline(){W.batch(()=>{this.getAll().forEach(e=>{e.onOnline()})})}};var _t=class{#e;#n;#t;#r;#o;#s;#a;#l;constructor(e={}){this.#e=e.queryCache||new Xr,this.#n=e.mutationCache||new Zr,this.#t=e.defaultOptions||{},this.#r=new Map,this.#o=new Map,this.#s=0}mount(){this.#s++,this.#s===1&&(this.#a=rn.subscribe(async e=>{e&&(await this.resumePausedMutations(),this.#e.onFocus())}),this.#l=sn.subscribe(async e=>{e&&(await this.resumePausedMutations(),this.#e.onOnline())}))}unmount(){this.#s--,this.#s===0&&(this.#a?.(),this.#a=void 0,this.#l?.(),this.#l=void 0)}isFetching(e){return this.#e.findAll({...e,fetchStatus:"fetching"}).length}isMutating(e){return this.#n.findAll({...e,status:"pending"}).length}getQueryData(e){let n=this.defaultQueryOptions({queryKey:e});return this.#e.get(n.queryHash)?.state.data}ensureQueryData(e){let n=this.defaultQueryOptions(e),r=this.#e.build(this,n),s=r.state.data;return s===void 0?this.fetchQuery(e):(e.revalidateIfStale&&r.isStaleByTime(L(n.staleTime,r))&&this.prefetchQuery(n),Promise.resolve(s))}getQueriesData(e){return this.#e.findAll(e).map(({queryKey:n,state:r})=>[n,r.data])}setQueryData(e,n,r){let s=this.defaultQueryOptions({queryKey:e}),o=this.#e.get(s.queryHash)?.state.data,a=Nr(n,o);if(a!==void 0)return this.#e.build(this,s).setData(a,{...r,manual:!0})}setQueriesData(e,n,r){return W.batch(()=>this.#e.findAll(e).map(({queryKey:s})=>[s,this.setQueryData(s,n,r)]))}getQueryState(e){let n=this.defaultQueryOptions({queryKey:e});return this.#e.get(n.queryHash)?.state}removeQueries(e){let n=this.#e;W.batch(()=>{n.findAll(e).forEach(r=>{n.remove(r)})})}resetQueries(e,n){let r=this.#e;return W.batch(()=>{let s=r.findAll(e),o=new Set(s);return s.forEach(a=>{a.reset()}),this.refetchQueries({type:"active",predicate:a=>o.has(a)},n)})}cancelQueries(e,n={}){let r={revert:!0,...n},s=W.batch(()=>this.#e.findAll(e).map(o=>o.cancel(r)));return Promise.all(s).then(Z).catch(Z)}invalidateQueries(e,n={}){return W.batch(()=>(this.#e.findAll(e).forEach(r=>{r.invalidate()}),e?.refetchType==="none"?Promise.resolve():this.refetchQueries({...e,type:e?.refetchType??e?.type??"active"},n)))}refetchQueries(e,n={}){let r={...n,cancelRefetch:n.cancelRefetch??!0},s=W.batch(()=>this.#e.findAll(e).filter(o=>!o.isDisabled()&&!o.isStatic()).map(o=>{let a=o.fetch(void 0,r),l=o.state.fetchStatus==="paused";return(!r.throwOnError||l)&&(a=a.catch(Z)),l?Promise.resolve():a}));return Promise.all(s).then(Z)}async query(e){let n=this.defaultQueryOptions(e);n.retry===void 0&&(n.retry=!1);let r=this.#e.build(this,n),s=r.isStaleByTime(L(n.staleTime,r))?await r.fetch(n):r.state.data,o=n.select;return o?o(s):s}fetchQuery(e){let n=this.defaultQueryOptions(e);n.retry===void 0&&(n.retry=!1);let r=this.#e.build(this,n);return r.isStaleByTime(L(n.staleTime,r))?r.fetch(n):Promise.resolve(r.state.data)}prefetchQuery(e){return this.fetchQuery(e).then(Z).catch(Z)}infiniteQuery(e){return e._type="infinite",this.query(e)}fetchInfiniteQuery(e){return e._type="infinite",this.fetchQuery(e)}prefetchInfiniteQuery(e){return this.fetchInfiniteQuery(e).then(Z).catch(Z)}ensureInfiniteQueryData(e){return e._type="infinite",this.ensureQueryData(e)}resumePausedMutations(){return sn.isOnline()?this.#n.resumePausedMutations():Promise.resolve()}getQueryCache(){return this.#e}getMutationCache(){return this.#n}getDefaultOptions(){return this.#t}setDefaultOptions(e){this.#t=e}setQueryDefaults(e,n){this.#r.set(Ve(e),{queryKey:e,defaultOptions:n})}getQueryDefaults(e){let n=[...this.#r.values()],r={};return n.forEach(s=>{Be(e,s.queryKey)&&Object.assign(r,s.defaultOptions)}),r}setMutationDefaults(e,n){this.#o.set(Ve(e),{mutationKey:e,defaultOptions:n})}getMutationDefaults(e){let n=[...this.#o.values()],r={};return n.forEach(s=>{Be(e,s.mutationKey)&&Object.assign(r,s.defaultOptions)}),r}defaultQueryOptions(e){if(e._defaulted)return e;let n={...this.#t.queries,...this.getQueryDefaults(e.queryKey),...e,_defaulted:!0};return n.queryHash||(n.queryHash=wn(n.queryKey,n)),n.refetchOnReconnect===void 0&&(n.refetchOnReconnect=n.networkMode!=="always"),n.throwOnError===void 0&&(n.throwOnError=!!n.suspense),!n.networkMode&&n.persister&&(n.networkMode="offlineFirst"),n.queryFn===nn&&(n.enabled=!1),n}defaultMutationOptions(e){return e?._defaulted?e:{...this.#t.mutations,...e?.mutationKey&&this.getMutationDefaults(e.mutationKey),...e,_defaulted:!0}}clear(){this.#e.clear(),this.#n.clear()}};var es=ve(!1),ns=()=>ke(es),Ec=es.Provider;function Na(){let e=!1;return{clearReset:()=>{e=!1},reset:()=>{e=!0},isReset:()=>e}}var Ua=ve(Na()),ts=()=>ke(Ua);var rs=(e,n,r)=>{let s=r?.state.status==="error"&&typeof e.throwOnError=="function"?st(e.throwOnError,[r.state.error,r]):e.throwOnError;(e.suspense||s)&&(n.isReset()||(e.retryOnMount=!1))},ss=e=>{J(()=>{e.clearReset()},[e])},os=({result:e,errorResetBoundary:n,throwOnError:r,query:s,suspense:o})=>e.isError&&!n.isReset()&&!e.isFetching&&s&&(o&&e.data===void 0||st(r,[e.error,s]));var as=e=>{if(e.suspense){let r=o=>o==="static"?o:Math.max(o??1e3,1e3),s=e.staleTime;e.staleTime=typeof s=="function"?(...o)=>r(s(...o)):r(s),typeof e.gcTime=="number"&&(e.gcTime=Math.max(e.gcTime,1e3))}},is=(e,n)=>e?.suspense&&n.isPending,ls=(e,n,r)=>n.fetchOptimistic(e).catch(()=>{r.clearReset()});function us(e,n){let r=n(),[{_instance:s},o]=se({_instance:{_value:r,_getSnapshot:n}});return gn(()=>{s._value=r,s._getSnapshot=n,jt(s)&&o({_instance:s})},[e,r,n]),J(()=>(jt(s)&&o({_instance:s}),e(()=>{jt(s)&&o({_instance:s})})),[e]),r}function jt(e){let n=e._getSnapshot,r=e._value;try{let s=n();return!Object.is(r,s)}catch{return!0}}function cs(e,n,r){let s=ns(),o=ts(),a=Rt(r),l=a.defaultQueryOptions(e),u=a.getQueryCache().get(l.queryHash),c=e.subscribed!==!1;l._optimisticResults=s?"isRestoring":c?"optimistic":void 0,as(l),rs(l,o,u),ss(o);let[i]=se(()=>new n(a,l)),d=i.getOptimisticResult(l);J(()=>{i.setOptions(l)},[l,i]);let m=!s&&c;if(us(Ir(p=>{let b=m?i.subscribe(W.batchCalls(p)):Z;return i.updateResult(),b},[i,m]),()=>i.getCurrentResult()),is(l,d))throw ls(l,i,o);if(os({result:d,errorResetBoundary:o,throwOnError:l.throwOnError,query:u,suspense:l.suspense}))throw d.error;return l.notifyOnChangeProps?d:i.trackResult(d)}function vn(e,n){return cs(e,Mt,n)}var ds=yn.__b;yn.__b=e=>{e.type&&e.type._forwarded&&e.ref&&(e.props.ref=e.ref,e.ref=null),ds&&ds(e)};function Vt(e){let n,r,s=()=>e().then(a=>r=a&&a.default||a),o=a=>{let[,l]=se(0),u=ie(r);if(n||(n=s()),r!==void 0)return Ce(r,a);throw u.current||(u.current=n.then(()=>l(1))),n};return o.preload=()=>(n||(n=s()),n),o._forwarded=!0,o}var ps=yn.__e;yn.__e=(e,n,r)=>{if(e&&e.then){let s=n;for(;s=s.__;)if(s.__c&&s.__c.__c)return n.__e==null&&(n.__c.__z=[r.__e],n.__e=r.__e,n.__k=r.__k),n.__k||(n.__k=[]),s.__c.__c(e,n)}ps&&ps(e,n,r)};var on,kn;function Qa(e){return!kn||(typeof kn=="string"?e.startsWith(kn):kn.test(e))}function La(e,n){let r="";if(on=void 0,n&&n.type==="click"){if(n.ctrlKey||n.metaKey||n.altKey||n.shiftKey||n.button!==0)return e;let s=n.composedPath().find(a=>a.nodeName=="A"&&a.href),o=s&&s.getAttribute("href");if(!s||s.origin!=location.origin||/^#/.test(o)||!/^(_?self)?$/i.test(s.target)||!Qa(o)||s.download)return e;on=!0,n.preventDefault(),r=s.href.replace(location.origin,"")}else n&&n.url?(on=!n.replace,r=n.url):r=location.pathname+location.search;return on===!0?history.pushState(null,"",r):on===!1&&history.replaceState(null,"",r),r}var Ma=(e,n,r={})=>{e=e.split("/").filter(Boolean),n=(n||"").split("/").filter(Boolean),r.params||(r.params={});for(let s=0,o,a;s<Math.max(e.length,n.length);s++){let[,l,u,c]=(n[s]||"").match(/^(:?)(.*?)([+*?]?)$/);if(o=e[s],!(!l&&u==o)){if(!l&&o&&c=="*"){r.rest="/"+e.slice(s).join("/");break}if(!l||!o&&c!="?"&&c!="*")return;if(a=c=="+"||c=="*",a?o=e.slice(s).map(decodeURIComponent).join("/")||void 0:o&&(o=decodeURIComponent(o)),r.params[u]=o,u in r||(r[u]=o),a)break}}return r};function an(e){let[n,r]=Pt(La,e.url||location.pathname+location.search);e.scope&&(kn=e.scope);let s=on===!0,o=At(()=>{let a=new URL(n,location.origin),l=a.pathname.replace(/\/+$/g,"")||"/";return{url:n,path:l,query:Object.fromEntries(a.searchParams),route:(u,c)=>r({url:u,replace:c}),back:()=>{history.back()},forward:()=>{history.forward()},wasPush:s}},[n]);return gn(()=>(addEventListener("click",r),addEventListener("popstate",r),()=>{removeEventListener("click",r),removeEventListener("popstate",r)}),[]),Ce(an.ctx.Provider,{value:o},e.children)}var Wa=Promise.resolve();function Kt(e){let[n,r]=Pt(K=>K+1,0),{url:s,query:o,wasPush:a,path:l}=le();if(!s)throw new Error("preact-iso's <Router> must be used within a <LocationProvider>, see: https://github.com/preactjs/preact-iso#locationprovider");let{rest:u=l,params:c={}}=ke(ms),i=ie(!1),d=ie(l),m=ie(1),p=ie(),b=ie(),$=ie(),v=ie(!1),A=ie();A.current=!1;let x,f,h;vr(e.children).some(K=>{if(Ma(u,K.props.path,h={...K.props,path:u,query:o,params:Object.assign({},c),rest:""}))return x=Dt(K,h);K.props.default&&(f=Dt(K,h))});let I=x||f,P=p.current&&p.current.__u&ut&&p.current.__u&ct,k=p.current&&p.current.__h,N=At(()=>{b.current=p.current,p.current=Ce(ms.Provider,{value:h},I);let K=b.current&&b.current.props.children;return!K||!I||I.type!==K.type||I.props.component!==K.props.component?(m.current++,!0):!1},[s,JSON.stringify(h)]);P?(p.current.__u|=ut,p.current.__u|=ct):k&&(p.current.__h=!0);let re=b.current;return b.current=null,this.__c=(K,Se)=>{A.current=!0,b.current=re,e.onLoadStart&&e.onLoadStart(s),i.current=!0;let Y=m.current;K.then(()=>{Y===m.current&&(b.current=null,p.current&&(Se.__h&&(p.current.__h=Se.__h),Se.__u&ct&&(p.current.__u|=ct),Se.__u&ut&&(p.current.__u|=ut)),Wa.then(r))})},gn(()=>{let K=this.__v&&this.__v.__e;if(A.current){!v.current&&!$.current&&($.current=K);return}!v.current&&$.current&&($.current!==K&&$.current.remove(),$.current=null),v.current=!0,d.current!==l&&(a&&scrollTo(0,0),e.onRouteChange&&e.onRouteChange(s),d.current=l),e.onLoadEnd&&i.current&&e.onLoadEnd(s),i.current=!1},[l,a,n]),N?[Ce(Ht,{r:p,key:m.current}),Ce(Ht,{r:b,key:m.current-1})]:Ce(Ht,{r:p,key:m.current})}var ut=32,ct=128,Ht=({r:e})=>e.current;Kt.Provider=an;an.ctx=ve({});var ms=ve({}),j=e=>Ce(e.component,e),le=()=>ke(an.ctx);var In=new _t({defaultOptions:{queries:{retry:!1,networkMode:"always"}}}),He=class extends Error{constructor(r,s){super(r);this.code=s}code};function hs(e){return typeof e!="object"||e===null?[]:Object.entries(e).flatMap(([n,r])=>n==="problems"?r:hs(r))}var _a=35e3;async function we(e,n,r,s=_a){let o=Date.now(),a=AbortSignal.any([AbortSignal.timeout(s),...r?[r]:[]]),{data:l,errors:u,extensions:c}=await Sr("/graphql",{query:`${e}`,variables:n},a);if(u?.[0]||!l)throw new He(u?.[0]?.message??"No answer.",u?.[0]?.extensions?.code);let i=new Set([...Object.values(c?.incomplete??{}).flat(),...hs(l)]);return{data:l,problems:[...i],tookMs:Date.now()-o}}function C(e,n,{everyMs:r=15e3,waitMs:s,enabled:o=!0,holds:a}={}){let l=vn({queryKey:[`${e}`,n],queryFn:({signal:c})=>we(e,n,c,s),refetchInterval:({state:{data:c}})=>r&&Math.max(typeof r=="number"?r:r(c?.data),10*(c?.tookMs??0)),refetchOnWindowFocus:r!==!1,placeholderData:a?Nt:void 0,enabled:o}),u=new URLSearchParams({query:`${e}`.trim(),variables:JSON.stringify(n,null,2)});return{data:l.data?.data,problems:l.data?.problems??[],error:l.error,isBusy:o&&(l.isPending||l.isPlaceholderData),isFresh:l.isFetchedAfterMount&&!l.isPlaceholderData,retry:()=>{l.refetch()},playground:`/playground#${u}`}}var S=class extends String{__apiType;value;__meta__;constructor(n,r){super(n),this.value=n,this.__meta__=r}toString(){return this.value}},fs=new S(`
    fragment Difference on LineDifference {
  chainId
  project
  closed {
    operations
    billedUsd
  }
  now {
    operations
    billedUsd
  }
}
    `,{fragmentName:"Difference"}),ys=new S(`
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}
    `,{fragmentName:"Place"}),gs=new S(`
    fragment OperationRow on UserOperation {
  hash
  chainId
  blockNumber
  blockTime
  transactionHash
  sender
  paymaster
  paymentType
  app
  success
  revertMessage
  actualGasCost
  costUsd
  summary
}
    `,{fragmentName:"OperationRow"}),bs=new S(`
    fragment RevertedRow on RevertedBundle {
  transactionHash
  chainId
  blockNumber
  blockTime
  bundler
  loss
  message
  cause
  fixer
  sender
  paymaster
}
    `,{fragmentName:"RevertedRow"}),ws=new S(`
    fragment CapRow on CapProgress {
  chainId
  paymaster
  project
  cap
  unit
  allowed
  used
  wallet
  complete
  problems
}
    `,{fragmentName:"CapRow"}),$s=new S(`
    fragment AlertRow on Alert {
  id
  chainId
  paymaster
  entryPoint
  project
  kind
  severity
  message
  firedAt
  resolvedAt
  silencedUntil
}
    `,{fragmentName:"AlertRow"}),yd=new S(`
    fragment DepositRow on Deposit {
  entryPoint
  entryPointVersion
  balance
  burnPerDay
  runwayDays
  emptyAt
  note
  topUp
  topUpDays
  burstLeftOut
}
    `,{fragmentName:"DepositRow"}),gd=new S(`
    fragment Deposits on Paymaster {
  chainId
  address
  watched
  deposits {
    ...DepositRow
  }
}
    fragment DepositRow on Deposit {
  entryPoint
  entryPointVersion
  balance
  burnPerDay
  runwayDays
  emptyAt
  note
  topUp
  topUpDays
  burstLeftOut
}`,{fragmentName:"Deposits"}),Cs=new S(`
    query Index {
  projects
  keyProject
  chains {
    id
    name
    coin
    coinDecimals
    explorer
    testnet
    droppedBefore
    headBlock
    blocksWanted
    blocksLeft
    lagSeconds
    indexedRanges {
      fromBlock
      fromTime
    }
    providers {
      name
      healthy
    }
  }
}
    `),vs=new S(`
    query Labels($addresses: [Address!]!) {
  labels(addresses: $addresses) {
    chainId
    address
    name
  }
}
    `),ks=new S(`
    subscription Live($where: OperationFilter) {
  changes(where: $where) {
    __typename
  }
}
    `),Is=new S(`
    query Companies($role: Role!, $where: TimeFilter) {
  companies(role: $role, where: $where, first: 1000) {
    chainId
    company
    operations
    failedOperations
    gasCost
  }
}
    `),Os=new S(`
    query Totals($where: OperationFilter) {
  all: operationStats(where: $where, acrossChains: true) {
    operations
    failedOperations
    sponsoredOperations
    activeWallets
    complete
    problems
  }
  fresh: operationStats(where: $where, acrossChains: true) {
    newWallets
    undecidedWallets
    complete
    problems
  }
  chains: operationStats(where: $where, orderBy: OPERATIONS) {
    chainId
    gasCost
    spend
    failedSpend
    spendUsd
    unpricedOperations
    complete
    problems
  }
}
    `),Ss=new S(`
    query Operations($where: OperationFilter, $first: Int!, $after: String, $counts: Boolean!) {
  page: userOperations(where: $where, first: $first, after: $after) {
    totalCount @include(if: $counts)
    nodes {
      ...OperationRow
    }
    pageInfo {
      ...Place
    }
    problems
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}
fragment OperationRow on UserOperation {
  hash
  chainId
  blockNumber
  blockTime
  transactionHash
  sender
  paymaster
  paymentType
  app
  success
  revertMessage
  actualGasCost
  costUsd
  summary
}`),Ds=new S(`
    query Ranking($where: OperationFilter, $group: Group!, $across: Boolean!, $orderBy: Metric, $ascending: Boolean! = false, $first: Int!, $skip: Int! = 0, $whole: Boolean!) {
  rows: operationStats(
    where: $where
    groupBy: [$group]
    acrossChains: $across
    orderBy: $orderBy
    ascending: $ascending
    first: $first
    skip: $skip
  ) {
    chainId
    wallet
    paymaster
    app
    factory
    bundler
    project
    walletKind
    operations
    deployments
    failedOperations @include(if: $whole)
    activeWallets @include(if: $whole)
    gasCost @skip(if: $across)
    spend @skip(if: $across)
    spendUsd
    unpricedOperations
    problems
  }
}
    `),Ps=new S(`
    query WalletCount($where: OperationFilter) {
  operationStats(where: $where, acrossChains: true) {
    activeWallets
  }
}
    `),As=new S(`
    query Refusals($where: RefusalFilter, $first: Int!, $after: String, $counts: Boolean!) {
  page: refusedOperations(where: $where, first: $first, after: $after) {
    totalCount @include(if: $counts)
    nodes {
      chainId
      blockTime
      transactionHash
      operationIndex
      hash
      sender
      paymaster
      atFault
      message
      cause
      mined {
        transactionHash
      }
    }
    pageInfo {
      ...Place
    }
    problems
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}`),xs=new S(`
    query CountSeries($where: OperationFilter, $interval: Interval) {
  buckets: operationStats(where: $where, interval: $interval) {
    start
    chainId
    operations
    sponsoredShare
    complete
    problems
  }
}
    `),Ts=new S(`
    query SpendSeries($where: OperationFilter, $interval: Interval) {
  buckets: operationStats(where: $where, interval: $interval) {
    start
    chainId
    spend
    spendUsd
    unpricedOperations
    complete
    problems
  }
}
    `),Rs=new S(`
    query WalletSeries($where: OperationFilter, $interval: Interval) {
  buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {
    start
    activeWallets
    newWallets
    complete
    problems
  }
}
    `),Es=new S(`
    query Alerts($where: AlertFilter, $first: Int!, $after: String, $counts: Boolean!) {
  page: alerts(where: $where, first: $first, after: $after) {
    totalCount @include(if: $counts)
    nodes {
      ...AlertRow
    }
    pageInfo {
      ...Place
    }
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}
fragment AlertRow on Alert {
  id
  chainId
  paymaster
  entryPoint
  project
  kind
  severity
  message
  firedAt
  resolvedAt
  silencedUntil
}`),Fs=new S(`
    query Silences {
  silences {
    id
    kind
    paymaster
    project
    chainId
    comment
    endsAt
  }
}
    `),qs=new S(`
    query Authorizations($where: TimeFilter, $interval: Interval) {
  authorizationStats(where: $where, interval: $interval) {
    start
    chainId
    authorizations
    proven
    invalid
    accounts
    complete
    problems
  }
}
    `),Bs=new S(`
    query Delegates($chainIds: [ChainID!]) {
  delegates(chainIds: $chainIds) {
    chainId
    address
    accounts
    provenAccounts
    erc4337Accounts
  }
}
    `),Ns=new S(`
    query SafeEvents($address: Address!, $first: Int!, $after: String, $counts: Boolean!) {
  page: safeEvents(address: $address, first: $first, after: $after) {
    totalCount @include(if: $counts)
    nodes {
      chainId
      blockTime
      transactionHash
      relayer
      event
      subject
      number
      via
    }
    pageInfo {
      ...Place
    }
    problems
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}`),Us=new S(`
    query Bill($project: String!, $month: String!) {
  bill(project: $project, month: $month, partial: true) {
    complete
    problems
    notes
    closedAt
    billedUsd
    lines {
      chainId
      paymaster
      operations
      failedOperations
      spend
      costUsd
      markupPercent
      billedUsd
    }
    differences {
      ...Difference
    }
  }
}
    fragment Difference on LineDifference {
  chainId
  project
  closed {
    operations
    billedUsd
  }
  now {
    operations
    billedUsd
  }
}`),Qs=new S(`
    query BilledOperations($project: String!, $month: String!, $first: Int!, $after: String, $counts: Boolean!) {
  page: billedOperations(
    project: $project
    month: $month
    first: $first
    after: $after
  ) {
    totalCount @include(if: $counts)
    nodes {
      chainId
      blockTime
      blockNumber
      userOpHash
      sender
      paymaster
      success
      paymentType
      actualGasCost
      usdPrice
      costUsd
    }
    pageInfo {
      ...Place
    }
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}`),Ls=new S(`
    query Bundle($hash: Hash!) {
  bundle(transactionHash: $hash) {
    chainId
    blockNumber
    blockTime
    bundler
    beneficiary
    revenue
    cost
    profit
    revenueUsd
    costUsd
    profitUsd
  }
  revertedBundles(where: {transactionHash: $hash}, first: 1) {
    nodes {
      ...RevertedRow
    }
  }
}
    fragment RevertedRow on RevertedBundle {
  transactionHash
  chainId
  blockNumber
  blockTime
  bundler
  loss
  message
  cause
  fixer
  sender
  paymaster
}`),Ms=new S(`
    query RevertedBundles($where: BundleFilter, $first: Int!, $after: String, $counts: Boolean!) {
  page: revertedBundles(where: $where, first: $first, after: $after) {
    totalCount @include(if: $counts)
    nodes {
      ...RevertedRow
    }
    pageInfo {
      ...Place
    }
    problems
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}
fragment RevertedRow on RevertedBundle {
  transactionHash
  chainId
  blockNumber
  blockTime
  bundler
  loss
  message
  cause
  fixer
  sender
  paymaster
}`),Ws=new S(`
    query ProjectCaps {
  capProgress {
    ...CapRow
  }
}
    fragment CapRow on CapProgress {
  chainId
  paymaster
  project
  cap
  unit
  allowed
  used
  wallet
  complete
  problems
}`),_s=new S(`
    query Operation($hash: Hash!) {
  userOperation(hash: $hash) {
    chainId
    blockNumber
    blockTime
    final
    transactionHash
    entryPointVersion
    sender
    walletKind
    factory
    nonceKey
    nonceSequence
    success
    failureKind
    revertMessage
    inferredFailure
    summary
    paymentType
    paymaster
    token
    tokenAmount
    tokenSymbol
    tokenUnits
    tokenAmountUsd
    actualGasCost
    actualGasUsed
    baseFee
    priorityFeePaid
    penaltyGasMin
    penaltyGasMax
    costUsd
    bundler
    callsStatus
    calls {
      chainId
      callIndex
      target
      value
      method
      selector
      arguments
      data
      isDelegateCall
    }
    transfers {
      standard
      token
      fromAddress
      toAddress
      tokenId
      amount
      symbol
      units
    }
  }
}
    `),js=new S(`
    query Retention($where: OperationFilter, $weeks: Int!) {
  retention(where: $where, weeks: $weeks) {
    start
    wallets
    active
    problems
  }
}
    `),Vs=new S(`
    query Balance($chainId: ChainID!, $address: Address!, $entryPoint: Address!, $interval: Interval!, $since: Time, $until: Time) {
  history: balanceHistory(
    chainId: $chainId
    address: $address
    interval: $interval
    since: $since
    until: $until
  ) {
    start
    entryPoint
    balance
    problems
  }
  topUps: depositLedger(
    chainId: $chainId
    address: $address
    first: 1000
    where: {kinds: [DEPOSIT], entryPoint: $entryPoint, since: $since, until: $until}
  ) {
    nodes {
      blockTime
      balance
    }
  }
}
    `),Hs=new S(`
    query GasBreakdown($where: OperationFilter, $by: Role) {
  gasBreakdown(where: $where, by: $by) {
    chainId
    address
    operations
    gasCost
    execution
    preVerification
    penalties
    unknown
    tips
  }
}
    `),Ks=new S(`
    query Caps($chainId: ChainID!, $address: Address!) {
  paymaster(chainId: $chainId, address: $address) {
    watched
  }
  capProgress {
    ...CapRow
  }
}
    fragment CapRow on CapProgress {
  chainId
  paymaster
  project
  cap
  unit
  allowed
  used
  wallet
  complete
  problems
}`),Gs=new S(`
    query Violations($where: ViolationFilter, $first: Int!, $after: String, $counts: Boolean!) {
  page: policyViolations(where: $where, first: $first, after: $after) {
    totalCount @include(if: $counts)
    nodes {
      chainId
      userOpHash
      blockTime
      sender
      actualGasCost
      rules
    }
    pageInfo {
      ...Place
    }
    problems
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}`),zs=new S(`
    query VerdictCounts($where: VerdictFilter) {
  verdictCounts(where: $where) {
    allowed
    code
    verdicts
    wallets
    lastReason
  }
}
    `),Ys=new S(`
    query NewWallets($chainId: ChainID!, $paymaster: Address!, $since: Time!, $until: Time, $lists: Boolean!) {
  newWallets(
    chainId: $chainId
    paymaster: $paymaster
    since: $since
    until: $until
  ) {
    app
    factory
    owner
    wallets
    operations
    spend
    addresses @include(if: $lists)
  }
}
    `),Js=new S(`
    query Ledger($chainId: ChainID!, $address: Address!, $where: LedgerFilter, $first: Int!, $after: String, $counts: Boolean!) {
  page: depositLedger(
    chainId: $chainId
    address: $address
    where: $where
    first: $first
    after: $after
  ) {
    totalCount @include(if: $counts)
    nodes {
      kind
      blockNumber
      logIndex
      blockTime
      entryPoint
      transactionHash
      amount
      balance
      drift
    }
    pageInfo {
      ...Place
    }
    problems
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}`),Zs=new S(`
    query Margins($where: TokenMarginFilter, $byDay: Boolean!) {
  tokenMargins(where: $where, byDay: $byDay) {
    day
    chainId
    token
    symbol
    operations
    revenue
    revenueUnits
    gasCost
    revenueUsd
    gasCostUsd
    marginUsd
    unpricedOperations
    problems
  }
}
    `),Xs=new S(`
    query Statement($paymaster: Address!, $month: String!, $chainIds: [ChainID!]) {
  statement(
    paymaster: $paymaster
    month: $month
    chainIds: $chainIds
    partial: true
  ) {
    complete
    problems
    notes
    closedAt
    differences {
      ...Difference
    }
    history {
      action
      at
      reason
    }
    lines {
      chainId
      project
      operations
      failedOperations
      spend
      failedSpend
      coin
      spendCoins
      spendUsd
      unpricedOperations
      tokenOperations
      tokenRevenueUsd
      unpricedTokenOperations
      costUsd
      markupPercent
      billedUsd
    }
    tokens {
      chainId
      project
      token
      symbol
      decimals
      operations
      revenue
      revenueUnits
      revenueUsd
      unpricedOperations
    }
    deposits {
      chainId
      entryPoint
      opening
      topUps
      withdrawals
      charges
      closing
      reason
    }
  }
}
    fragment Difference on LineDifference {
  chainId
  project
  closed {
    operations
    billedUsd
  }
  now {
    operations
    billedUsd
  }
}`),eo=new S(`
    query Verdicts($where: VerdictFilter, $first: Int!, $after: String, $counts: Boolean!) {
  page: verdicts(where: $where, first: $first, after: $after) {
    totalCount @include(if: $counts)
    nodes {
      askedAt
      chainId
      sender
      nonce
      project
      code
      reason
      maxCost
      outcome
      userOpHash
    }
    pageInfo {
      ...Place
    }
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}`),no=new S(`
    query AllDeposits($chainIds: [ChainID!]) {
  paymasters(chainIds: $chainIds) {
    ...Deposits
  }
  alerts(where: {open: true}, first: 1000) {
    nodes {
      ...AlertRow
    }
  }
}
    fragment AlertRow on Alert {
  id
  chainId
  paymaster
  entryPoint
  project
  kind
  severity
  message
  firedAt
  resolvedAt
  silencedUntil
}
fragment DepositRow on Deposit {
  entryPoint
  entryPointVersion
  balance
  burnPerDay
  runwayDays
  emptyAt
  note
  topUp
  topUpDays
  burstLeftOut
}
fragment Deposits on Paymaster {
  chainId
  address
  watched
  deposits {
    ...DepositRow
  }
}`),to=new S(`
    query OwnDeposits($chainId: ChainID!, $address: Address!) {
  paymaster(chainId: $chainId, address: $address) {
    ...Deposits
  }
  alerts(where: {open: true}, first: 1000) {
    nodes {
      ...AlertRow
    }
  }
}
    fragment AlertRow on Alert {
  id
  chainId
  paymaster
  entryPoint
  project
  kind
  severity
  message
  firedAt
  resolvedAt
  silencedUntil
}
fragment DepositRow on Deposit {
  entryPoint
  entryPointVersion
  balance
  burnPerDay
  runwayDays
  emptyAt
  note
  topUp
  topUpDays
  burstLeftOut
}
fragment Deposits on Paymaster {
  chainId
  address
  watched
  deposits {
    ...DepositRow
  }
}`),ro=new S(`
    query Search($text: String!) {
  search(text: $text) {
    kind
    id
    chainId
  }
}
    `),so=new S(`
    query Wallet($address: Address!) {
  wallet(address: $address) {
    allChains {
      chainId
      address
      status
      operationCount
      walletKind
      factory
      deployedAt
      lastSeen
      owners
      threshold
      modules
      guardians
      delegate
      knownAsOf
      problems
    }
  }
}
    `),oo=new S(`
    query Names($address: Address!) {
  wallet(address: $address) {
    names {
      system
      status
      name
    }
  }
}
    `);var Va={"\n  query Index {\n    projects\n    keyProject\n    chains {\n      id\n      name\n      coin\n      coinDecimals\n      explorer\n      testnet\n      droppedBefore\n      headBlock\n      blocksWanted\n      blocksLeft\n      lagSeconds\n      indexedRanges {\n        fromBlock\n        fromTime\n      }\n      providers {\n        name\n        healthy\n      }\n    }\n  }\n":Cs,"\n  query Labels($addresses: [Address!]!) {\n    labels(addresses: $addresses) {\n      chainId\n      address\n      name\n    }\n  }\n":vs,"\n  subscription Live($where: OperationFilter) {\n    changes(where: $where) {\n      __typename\n    }\n  }\n":ks,"\n  fragment Difference on LineDifference {\n    chainId\n    project\n    closed {\n      operations\n      billedUsd\n    }\n    now {\n      operations\n      billedUsd\n    }\n  }\n":fs,"\n  query Companies($role: Role!, $where: TimeFilter) {\n    companies(role: $role, where: $where, first: 1000) {\n      chainId\n      company\n      operations\n      failedOperations\n      gasCost\n    }\n  }\n":Is,"\n  query Totals($where: OperationFilter) {\n    all: operationStats(where: $where, acrossChains: true) {\n      operations\n      failedOperations\n      sponsoredOperations\n      activeWallets\n      complete\n      problems\n    }\n    fresh: operationStats(where: $where, acrossChains: true) {\n      newWallets\n      undecidedWallets\n      complete\n      problems\n    }\n    chains: operationStats(where: $where, orderBy: OPERATIONS) {\n      chainId\n      gasCost\n      spend\n      failedSpend\n      spendUsd\n      unpricedOperations\n      complete\n      problems\n    }\n  }\n":Os,"\n  fragment Place on PageInfo {\n    hasNextPage\n    endCursor\n    pinCursor\n  }\n":ys,"\n  fragment OperationRow on UserOperation {\n    hash\n    chainId\n    blockNumber\n    blockTime\n    transactionHash\n    sender\n    paymaster\n    paymentType\n    app\n    success\n    revertMessage\n    actualGasCost\n    costUsd\n    summary\n  }\n":gs,"\n  query Operations($where: OperationFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: userOperations(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...OperationRow\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":Ss,"\n  query Ranking(\n    $where: OperationFilter\n    $group: Group!\n    $across: Boolean!\n    $orderBy: Metric\n    $ascending: Boolean! = false\n    $first: Int!\n    $skip: Int! = 0\n    $whole: Boolean!\n  ) {\n    rows: operationStats(\n      where: $where\n      groupBy: [$group]\n      acrossChains: $across\n      orderBy: $orderBy\n      ascending: $ascending\n      first: $first\n      skip: $skip\n    ) {\n      chainId\n      wallet\n      paymaster\n      app\n      factory\n      bundler\n      project\n      walletKind\n      operations\n      deployments\n      failedOperations @include(if: $whole)\n      activeWallets @include(if: $whole)\n      gasCost @skip(if: $across)\n      spend @skip(if: $across)\n      spendUsd\n      unpricedOperations\n      problems\n    }\n  }\n":Ds,"\n  query WalletCount($where: OperationFilter) {\n    operationStats(where: $where, acrossChains: true) {\n      activeWallets\n    }\n  }\n":Ps,"\n  query Refusals($where: RefusalFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: refusedOperations(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        chainId\n        blockTime\n        transactionHash\n        operationIndex\n        hash\n        sender\n        paymaster\n        atFault\n        message\n        cause\n        mined {\n          transactionHash\n        }\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":As,"\n  query CountSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval) {\n      start\n      chainId\n      operations\n      sponsoredShare\n      complete\n      problems\n    }\n  }\n":xs,"\n  query SpendSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval) {\n      start\n      chainId\n      spend\n      spendUsd\n      unpricedOperations\n      complete\n      problems\n    }\n  }\n":Ts,"\n  query WalletSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {\n      start\n      activeWallets\n      newWallets\n      complete\n      problems\n    }\n  }\n":Rs,"\n  query Alerts($where: AlertFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: alerts(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...AlertRow\n      }\n      pageInfo {\n        ...Place\n      }\n    }\n  }\n":Es,"\n  query Silences {\n    silences {\n      id\n      kind\n      paymaster\n      project\n      chainId\n      comment\n      endsAt\n    }\n  }\n":Fs,"\n  query Authorizations($where: TimeFilter, $interval: Interval) {\n    authorizationStats(where: $where, interval: $interval) {\n      start\n      chainId\n      authorizations\n      proven\n      invalid\n      accounts\n      complete\n      problems\n    }\n  }\n":qs,"\n  query Delegates($chainIds: [ChainID!]) {\n    delegates(chainIds: $chainIds) {\n      chainId\n      address\n      accounts\n      provenAccounts\n      erc4337Accounts\n    }\n  }\n":Bs,"\n  query SafeEvents($address: Address!, $first: Int!, $after: String, $counts: Boolean!) {\n    page: safeEvents(address: $address, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        chainId\n        blockTime\n        transactionHash\n        relayer\n        event\n        subject\n        number\n        via\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":Ns,"\n  query Bill($project: String!, $month: String!) {\n    bill(project: $project, month: $month, partial: true) {\n      complete\n      problems\n      notes\n      closedAt\n      billedUsd\n      lines {\n        chainId\n        paymaster\n        operations\n        failedOperations\n        spend\n        costUsd\n        markupPercent\n        billedUsd\n      }\n      differences {\n        ...Difference\n      }\n    }\n  }\n":Us,"\n  query BilledOperations($project: String!, $month: String!, $first: Int!, $after: String, $counts: Boolean!) {\n    page: billedOperations(project: $project, month: $month, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        chainId\n        blockTime\n        blockNumber\n        userOpHash\n        sender\n        paymaster\n        success\n        paymentType\n        actualGasCost\n        usdPrice\n        costUsd\n      }\n      pageInfo {\n        ...Place\n      }\n    }\n  }\n":Qs,"\n  fragment RevertedRow on RevertedBundle {\n    transactionHash\n    chainId\n    blockNumber\n    blockTime\n    bundler\n    loss\n    message\n    cause\n    fixer\n    sender\n    paymaster\n  }\n":bs,"\n  query Bundle($hash: Hash!) {\n    bundle(transactionHash: $hash) {\n      chainId\n      blockNumber\n      blockTime\n      bundler\n      beneficiary\n      revenue\n      cost\n      profit\n      revenueUsd\n      costUsd\n      profitUsd\n    }\n    revertedBundles(where: { transactionHash: $hash }, first: 1) {\n      nodes {\n        ...RevertedRow\n      }\n    }\n  }\n":Ls,"\n  query RevertedBundles($where: BundleFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: revertedBundles(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...RevertedRow\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":Ms,"\n  query ProjectCaps {\n    capProgress {\n      ...CapRow\n    }\n  }\n":Ws,"\n  query Operation($hash: Hash!) {\n    userOperation(hash: $hash) {\n      chainId\n      blockNumber\n      blockTime\n      final\n      transactionHash\n      entryPointVersion\n      sender\n      walletKind\n      factory\n      nonceKey\n      nonceSequence\n      success\n      failureKind\n      revertMessage\n      inferredFailure\n      summary\n      paymentType\n      paymaster\n      token\n      tokenAmount\n      tokenSymbol\n      tokenUnits\n      tokenAmountUsd\n      actualGasCost\n      actualGasUsed\n      baseFee\n      priorityFeePaid\n      penaltyGasMin\n      penaltyGasMax\n      costUsd\n      bundler\n      callsStatus\n      calls {\n        chainId\n        callIndex\n        target\n        value\n        method\n        selector\n        arguments\n        data\n        isDelegateCall\n      }\n      transfers {\n        standard\n        token\n        fromAddress\n        toAddress\n        tokenId\n        amount\n        symbol\n        units\n      }\n    }\n  }\n":_s,"\n  query Retention($where: OperationFilter, $weeks: Int!) {\n    retention(where: $where, weeks: $weeks) {\n      start\n      wallets\n      active\n      problems\n    }\n  }\n":js,"\n  query Balance(\n    $chainId: ChainID!\n    $address: Address!\n    $entryPoint: Address!\n    $interval: Interval!\n    $since: Time\n    $until: Time\n  ) {\n    history: balanceHistory(chainId: $chainId, address: $address, interval: $interval, since: $since, until: $until) {\n      start\n      entryPoint\n      balance\n      problems\n    }\n    topUps: depositLedger(\n      chainId: $chainId\n      address: $address\n      first: 1000\n      where: { kinds: [DEPOSIT], entryPoint: $entryPoint, since: $since, until: $until }\n    ) {\n      nodes {\n        blockTime\n        balance\n      }\n    }\n  }\n":Vs,"\n  query GasBreakdown($where: OperationFilter, $by: Role) {\n    gasBreakdown(where: $where, by: $by) {\n      chainId\n      address\n      operations\n      gasCost\n      execution\n      preVerification\n      penalties\n      unknown\n      tips\n    }\n  }\n":Hs,"\n  query Caps($chainId: ChainID!, $address: Address!) {\n    paymaster(chainId: $chainId, address: $address) {\n      watched\n    }\n    capProgress {\n      ...CapRow\n    }\n  }\n":Ks,"\n  fragment CapRow on CapProgress {\n    chainId\n    paymaster\n    project\n    cap\n    unit\n    allowed\n    used\n    wallet\n    complete\n    problems\n  }\n":ws,"\n  query Violations($where: ViolationFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: policyViolations(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        chainId\n        userOpHash\n        blockTime\n        sender\n        actualGasCost\n        rules\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":Gs,"\n  query VerdictCounts($where: VerdictFilter) {\n    verdictCounts(where: $where) {\n      allowed\n      code\n      verdicts\n      wallets\n      lastReason\n    }\n  }\n":zs,"\n  query NewWallets($chainId: ChainID!, $paymaster: Address!, $since: Time!, $until: Time, $lists: Boolean!) {\n    newWallets(chainId: $chainId, paymaster: $paymaster, since: $since, until: $until) {\n      app\n      factory\n      owner\n      wallets\n      operations\n      spend\n      addresses @include(if: $lists)\n    }\n  }\n":Ys,"\n  query Ledger(\n    $chainId: ChainID!\n    $address: Address!\n    $where: LedgerFilter\n    $first: Int!\n    $after: String\n    $counts: Boolean!\n  ) {\n    page: depositLedger(chainId: $chainId, address: $address, where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        kind\n        blockNumber\n        logIndex\n        blockTime\n        entryPoint\n        transactionHash\n        amount\n        balance\n        drift\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":Js,"\n  query Margins($where: TokenMarginFilter, $byDay: Boolean!) {\n    tokenMargins(where: $where, byDay: $byDay) {\n      day\n      chainId\n      token\n      symbol\n      operations\n      revenue\n      revenueUnits\n      gasCost\n      revenueUsd\n      gasCostUsd\n      marginUsd\n      unpricedOperations\n      problems\n    }\n  }\n":Zs,"\n  query Statement($paymaster: Address!, $month: String!, $chainIds: [ChainID!]) {\n    statement(paymaster: $paymaster, month: $month, chainIds: $chainIds, partial: true) {\n      complete\n      problems\n      notes\n      closedAt\n      differences {\n        ...Difference\n      }\n      history {\n        action\n        at\n        reason\n      }\n      lines {\n        chainId\n        project\n        operations\n        failedOperations\n        spend\n        failedSpend\n        coin\n        spendCoins\n        spendUsd\n        unpricedOperations\n        tokenOperations\n        tokenRevenueUsd\n        unpricedTokenOperations\n        costUsd\n        markupPercent\n        billedUsd\n      }\n      tokens {\n        chainId\n        project\n        token\n        symbol\n        decimals\n        operations\n        revenue\n        revenueUnits\n        revenueUsd\n        unpricedOperations\n      }\n      deposits {\n        chainId\n        entryPoint\n        opening\n        topUps\n        withdrawals\n        charges\n        closing\n        reason\n      }\n    }\n  }\n":Xs,"\n  query Verdicts($where: VerdictFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: verdicts(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        askedAt\n        chainId\n        sender\n        nonce\n        project\n        code\n        reason\n        maxCost\n        outcome\n        userOpHash\n      }\n      pageInfo {\n        ...Place\n      }\n    }\n  }\n":eo,"\n  fragment AlertRow on Alert {\n    id\n    chainId\n    paymaster\n    entryPoint\n    project\n    kind\n    severity\n    message\n    firedAt\n    resolvedAt\n    silencedUntil\n  }\n\n  fragment DepositRow on Deposit {\n    entryPoint\n    entryPointVersion\n    balance\n    burnPerDay\n    runwayDays\n    emptyAt\n    note\n    topUp\n    topUpDays\n    burstLeftOut\n  }\n\n  fragment Deposits on Paymaster {\n    chainId\n    address\n    watched\n    deposits {\n      ...DepositRow\n    }\n  }\n":$s,"\n  query AllDeposits($chainIds: [ChainID!]) {\n    paymasters(chainIds: $chainIds) {\n      ...Deposits\n    }\n    alerts(where: { open: true }, first: 1000) {\n      nodes {\n        ...AlertRow\n      }\n    }\n  }\n":no,"\n  query OwnDeposits($chainId: ChainID!, $address: Address!) {\n    paymaster(chainId: $chainId, address: $address) {\n      ...Deposits\n    }\n    alerts(where: { open: true }, first: 1000) {\n      nodes {\n        ...AlertRow\n      }\n    }\n  }\n":to,"\n  query Search($text: String!) {\n    search(text: $text) {\n      kind\n      id\n      chainId\n    }\n  }\n":ro,"\n  query Wallet($address: Address!) {\n    wallet(address: $address) {\n      allChains {\n        chainId\n        address\n        status\n        operationCount\n        walletKind\n        factory\n        deployedAt\n        lastSeen\n        owners\n        threshold\n        modules\n        guardians\n        delegate\n        knownAsOf\n        problems\n      }\n    }\n  }\n":so,"\n  query Names($address: Address!) {\n    wallet(address: $address) {\n      names {\n        system\n        status\n        name\n      }\n    }\n  }\n":oo};function g(e){return Va[e]??{}}var Gt=g(`
  query Index {
    projects
    keyProject
    chains {
      id
      name
      coin
      coinDecimals
      explorer
      testnet
      droppedBefore
      headBlock
      blocksWanted
      blocksLeft
      lagSeconds
      indexedRanges {
        fromBlock
        fromTime
      }
      providers {
        name
        healthy
      }
    }
  }
`),zt={chains:[],projects:[],keyProject:null},Yt=ve(zt);function O(){let{chains:e,projects:n,keyProject:r}=ke(Yt),s=a=>e.find(l=>l.id===a),o=a=>s(a)?.coinDecimals??18;return{chains:e,projects:n,keyProject:r,byId:s,decimalsOf:o,isOneChain:({chainIds:a})=>[a??e].flat().length===1,nameOf:a=>s(a)?.name??`Chain ${a}`,coinOf:a=>s(a)?.coin??"coins",inCoinsOf:(a,l)=>Number(l)/10**o(a)}}var On=e=>e.blocksLeft>100||e.blocksLeft>0&&e.indexedRanges.length===0,Sn=e=>e.lagSeconds>120,Dn=e=>1-e.blocksLeft/Math.max(1,e.blocksWanted);var Zt=(e,n,r)=>({title:e,wants:n,parse:s=>r.test(s)?s.replace(/^0x.*/i,o=>o.toLowerCase()):void 0}),ue=e=>Zt(e,"0x and 40 hex digits",/^0x[0-9a-f]{40}$/i),Pn=e=>Zt(e,"0x and 64 hex digits",/^0x[0-9a-f]{64}$/i),dt=e=>Zt(e,"a name of up to 200 characters",/^.{1,200}$/),ao=e=>({title:e,wants:"a block's number",parse:n=>/^\d[\d,]{0,17}$/.test(n)?Number(n.replaceAll(",","")):void 0}),Jt=(e,n)=>({title:e,choices:n,wants:`one of ${Object.keys(n).join(", ")}`,parse:r=>Object.keys(n).find(s=>s.toLowerCase()===r.toLowerCase())}),Ke=(e,n="Yes",r="No")=>({title:e,choices:{true:n,false:r},wants:"true or false",parse:s=>/^(true|false)$/i.test(s)?s.toLowerCase()==="true":void 0});function io(e){return{...e,parse:r=>{let s=r.split(/\s*,\s*/).map(e.parse);return s.every(o=>o!==void 0)?s:void 0}}}var Ha={SPONSORED:"Sponsored",TOKEN:"Paid in a token",SELF:"Paid by the wallet",BUNDLER:"Paid by the bundler"},Ge={success:Ke("Outcome","Succeeded","Failed"),sender:ue("Wallet"),senders:{...io(ue("One of the wallets")),wants:"addresses with commas between them"},paymaster:ue("Paymaster"),hasPaymaster:Ke("Has a paymaster"),watched:Ke("Paymaster is watched"),paymentType:Jt("Payment",Ha),project:dt("Project"),contested:Ke("Matches several projects"),app:ue("App"),callTarget:ue("Calls the contract"),callMethod:dt("Calls the method"),builderCode:dt("Builder code"),token:ue("Charged in the token"),walletKind:dt("Wallet kind"),walletFactory:ue("Wallet's factory"),firstOperation:Ke("Wallet's first operation"),deploys:Ke("Deploys its wallet"),factory:ue("Deploys through"),bundler:ue("Bundler"),beneficiary:ue("Beneficiary"),transactionHash:Pn("Transaction"),entryPoint:ue("EntryPoint"),entryPointVersion:Jt("EntryPoint version",{"0.6":"0.6","0.7":"0.7","0.8":"0.8","0.9":"0.9"}),fromBlock:ao("From block"),toBlock:ao("To block"),final:Ke("Final"),unknown:io(Jt("Without a known",{APP:"app",FACTORY:"factory",BUNDLER:"bundler",WALLET_KIND:"wallet kind",TOKEN:"token",BUILDER_CODE:"builder code",PAYMASTER:"paymaster"}))},lo=Object.keys(Ge);var ht=e=>bn.fromISO(e,{zone:"utc"}),An=e=>e.toISO({suppressMilliseconds:!0})??"",pt=e=>[`Last ${e} days`,n=>[n.startOf("day").minus({days:e})]],un={today:["Today",e=>[e.startOf("day")]],yesterday:["Yesterday",e=>[e.startOf("day").minus({days:1}),e.startOf("day")]],"24h":["Last 24 hours",e=>[e.startOf("hour").minus({hours:24})]],"7d":pt(7),"30d":pt(30),"90d":pt(90),"1y":pt(365),"this-week":["This week",e=>[e.startOf("week")]],"this-month":["This month",e=>[e.startOf("month")]],"last-month":["Last month",e=>[e.startOf("month").minus({months:1}),e.startOf("month")]],"this-year":["This year",e=>[e.startOf("year")]],all:["All time",()=>[]]},Xt=e=>Object.hasOwn(un,e);function cn(e){let[n,r]=un[e][1](bn.utc()).map(An);return{since:n,until:r}}var mt=e=>e.endsWith("T00:00:00Z"),er=e=>An(ht(e).minus({seconds:1})).slice(0,10);function Te({since:e,until:n}){if(!e&&!n)return"all time";let r=a=>`${a.slice(0,10)} ${a.slice(11,16)}`,s=e?mt(e)?e.slice(0,10):r(e):"the start",o=n?mt(n)?er(n):r(n):"now";return s===o?s:`${s} to ${o}`}var ln=({since:e,until:n})=>e?((n?Date.parse(n):Date.now())-Date.parse(e))/864e5:1/0;function xn(e){return ln(e)<=3?"HOUR":ln(e)<=370?"DAY":"WEEK"}var Tn=(e,n)=>An(ht(e).plus({[n.toLowerCase()]:1}));function Ae({since:e,until:n},r,s){let o=Tn(r,s);return{since:e&&e>r?e:r,until:n&&n<o?n:o}}var dn=(e,n)=>({...e,unknown:[e.unknown??[],n].flat()}),he=class extends Error{};function ce(e,n){let r=e.parse(n.trim());if(r===void 0)throw new he(`${e.title} must be ${e.wants}, but is \u201C${n}\u201D.`);return r}function Rn(){let e=O().chains.map(({id:n})=>n);return{title:"The chain",wants:`one that is indexed here (${e.join(", ")})`,parse:n=>e.find(r=>`${r}`===n)}}var uo=e=>({title:e,wants:"a date such as 2026-11-30",parse:n=>/^(19[7-9]|20\d)\d-/.test(n)&&An(ht(n).startOf("second"))||void 0}),Ka={title:"The range",wants:`one of ${Object.keys(un).join(", ")}`,parse:e=>Xt(e)?e:void 0};function Ga(e,n){if(!e.since&&!e.until){let o=e.range?ce(Ka,e.range):n;return{span:cn(o),range:o}}let r=e.since&&ce(uo("The start"),e.since),s=e.until&&ce(uo("The end"),e.until);if(r&&s&&r>=s)throw new he("Its range ends before it begins.");return{span:{since:r||void 0,until:s||void 0}}}function q({fixed:e={},usual:n="30d",names:r=lo,isKept:s}={}){let o=le().query,a=Rn(),{projects:l,chains:u}=O(),c=r.filter(f=>!(f in e)),i=c.filter(f=>o[f]),d=Object.fromEntries(i.map(f=>[f,ce(Ge[f],o[f]??"")]));if(d.project&&!l.includes(d.project))throw new he(`There is no project \u201C${d.project}\u201D. The projects are ${l.join(", ")}.`);let m=e.chainIds??o.chain?.split(",").map(f=>ce(a,f)),{span:p,range:b}=n?Ga(o,n):{span:{},range:void 0},$=n&&!s?u[0]?.droppedBefore:void 0,v=()=>$&&(p.since??"")<$;v()&&!o.range&&!o.since&&!o.until&&([p,b]=[{since:$},void 0]);let A={chainIds:m,...p,...d,...e},x=v()&&ze($);return{where:A,range:b,free:c,set:i,droppedBefore:x,hasChain:!e.chainIds,hasTime:n!==null}}function V(e,n){let r=Object.entries(n).filter(s=>!!s[1]);return r.length?`${e}?${new URLSearchParams(r)}`:e}function $e(){let{chain:e,range:n,since:r,until:s}=le().query;return{chain:e,range:n,since:r,until:s}}var ze=e=>e&&mt(e)?e.slice(0,10):e||void 0;function Ye(){let{range:e="30d"}=le().query,n=[...Xt(e)?[e]:[],"all"];return(r,{chainIds:s,since:o,until:a,...l},u={})=>{let c=n.find(m=>cn(m).since==o&&cn(m).until==a),i=c?{range:c}:{since:ze(o),until:ze(a)},d=Object.fromEntries(Object.entries(l).map(([m,p])=>[m,p?.toString()]));return V(r,{chain:s?.toString(),...i,...d,...u})}}var co=e=>e==="after"||e==="page";function G(){let{path:e,query:n,route:r}=le(),s=o=>{let a=Object.keys(o).every(co),l=Object.entries(n).filter(([u])=>a||!co(u));return V(e,{...Object.fromEntries(l),...o})};return{query:n,link:s,change:o=>r(s(o))}}function fe(e,n){let r=le().query[e],s=n.find(o=>o===(r||n[0]));if(s===void 0)throw new he(`Its \u201C${e}\u201D must be one of ${n.join(", ")}, but is \u201C${r}\u201D.`);return s}function nr({asked:e}){return e.error?e.error instanceof He&&e.error.code==="DROPPED"?t("p",{class:"state",children:"This needs operations that have been dropped."}):t("p",{class:"notice alarm",role:"alert",children:[e.data?t("b",{children:"Not up to date. "}):"",e.error.message," ",t("button",{onClick:e.retry,children:"Try again"})]}):null}function za({problems:e}){return e.length?t("details",{class:"incomplete",children:[t("summary",{children:"Not complete: see why"}),e.map(n=>t("p",{children:n}))]}):null}function Q({title:e,half:n,tools:r,asked:s,children:o,footer:a}){let l=["panel",n&&"half",s.error&&"stale"].filter(Boolean).join(" ");return t("section",{class:l,"aria-label":e,"aria-busy":s.isBusy,children:[t("header",{children:[t("h2",{children:e}),r,t("a",{class:"quiet",href:s.playground,"aria-label":`Open the query of ${e}`,children:"Query"})]}),t(nr,{asked:s}),t(za,{problems:s.problems}),t("div",{class:"body",children:s.data?o(s.data):!s.error&&t("p",{class:"state",children:"Loading\u2026"})}),a]})}var fo=Sa(ho(),1);var oi=g(`
  query Labels($addresses: [Address!]!) {
    labels(addresses: $addresses) {
      chainId
      address
      name
    }
  }
`),ai=new fo.default(async e=>{let{data:n}=await we(oi,{addresses:[...e]});return e.map(r=>n.labels.filter(s=>s.address===r))},{cache:!1,maxBatchSize:1e3,batchScheduleFn:e=>setTimeout(e,10)});function xe(e,n){let{data:r=[]}=vn({queryKey:["labels",e],queryFn:()=>ai.load(e),enabled:e.length===42,staleTime:3e5,retry:!0});return(r.find(s=>s.chainId===n)??r.find(s=>!s.chainId||!n))?.name}var ft=e=>e==="factory"?"factories":`${e}s`;function En(e,n,r){return e==="wallet"||e==="operation"||e==="bundle"?`/${ft(e)}/${n}`:`/${ft(e)}/${r??"all"}/${n}`}var yt=()=>t("span",{class:"faint",children:"\u2013"}),yo=({path:e})=>t("svg",{viewBox:"0 0 16 16","aria-hidden":"true",children:t("path",{d:e})});function Fn({text:e,what:n,children:r}){let[s,o]=se(!1);async function a(){try{await navigator.clipboard.writeText(e),o(!0),setTimeout(()=>o(!1),1500)}catch{prompt("Copy it from here:",e)}}return t("button",{class:"icon","aria-label":s?"Copied":`Copy ${n}`,"data-copies":e,onClick:a,children:[t(yo,{path:s?"M2 9l4 4 8-10":"M6 6h8v8H6zM3 10H2V2h8v1"}),r]})}function T({id:e,kind:n,chainId:r,whole:s,link:o}){let a=xe(e??"",r),{byId:l,keyProject:u}=O(),c=l(r)?.explorer,i=$e();if(!e)return t(yt,{});let d=n&&n!=="transaction"&&!s?V(En(n,e,r),i):void 0,p=u&&(n==="wallet"||n==="paymaster"||n==="bundle")?n==="wallet"?V("/operations",{...i,sender:e}):void 0:o??d,b={title:e,class:s||!a?"mono":void 0,children:t("bdi",{children:s?e:a??_e(e)})};return t("span",{class:"name",children:[p?t("a",{href:p,...b}):t("span",{...b}),!(p&&a)&&t(Fn,{text:e,what:_e(e)}),c&&!p&&n!=="operation"&&t("a",{class:"icon",href:`${c}/${e.length>42?"tx":"address"}/${e}`,target:"_blank",rel:"noreferrer","aria-label":"Open in the explorer",children:t(yo,{path:"M9 2h5v5M14 2L7 9M12 10v4H2V4h4"})})]})}function X({wei:e,chainId:n,exact:r}){let{coinOf:s,inCoinsOf:o,decimalsOf:a}=O();if(e==null)return t(yt,{});let l=s(n);return t("span",{title:`${e} wei`,children:r?`${zn(e,a(n))} ${l}`:Tr(e,o(n,e),l)})}function Je({amount:e,units:n,symbol:r,exact:s}){if(e===null)return t(yt,{});let o=`${BigInt(e).toLocaleString("en-US")} smallest units`;return n===null?t(y,{children:o}):t("span",{title:o,children:[s?n:Fe(Number(n))," ",t("bdi",{children:r??"tokens"})]})}function Ze({time:e}){if(!e)return t(yt,{});let n=(Date.now()-Date.parse(e))/1e3,r=n>-60&&n<86400;return t("time",{dateTime:e,title:ne(e),children:r?n<5?"just now":`${qe(n)} ago`:ne(e)})}var H=({id:e})=>t(y,{children:O().nameOf(e)});function E({tone:e="plain",children:n}){return t("span",{class:`badge ${e}`,children:n})}function Re({of:e}){let n=Object.entries(e).filter(([,r])=>r!=null&&r!==!1);return t("dl",{class:"facts",children:n.map(([r,s])=>[t("dt",{children:r}),t("dd",{children:s})])})}function U({title:e,children:n}){return J(()=>{document.title=`${e} \xB7 opscope`},[e]),t("div",{class:"heading",children:[t("h1",{children:t("bdi",{children:e})}),n]})}function Ne({of:e}){let n=r=>r.split("?")[0]?.toLowerCase()===location.pathname.toLowerCase();return t("nav",{class:"tabs","aria-label":"Parts of this page",children:Object.entries(e).map(([r,s])=>t("a",{href:s,"aria-current":n(s)?"page":void 0,children:r}))})}function or({label:e,value:n,choices:r,choose:s}){return t("select",{"aria-label":e,value:n,onChange:o=>s(o.currentTarget.value),children:r.map(([o,a])=>t("option",{value:o,children:a},o))})}function te({name:e,...n}){let{change:r}=G();return t(or,{...n,choose:s=>r({[e]:s})})}function ii(){let{chains:e,nameOf:n}=O(),{chain:r=""}=G().query,s=[...new Set([...e.map(({id:l})=>`${l}`),r])].filter(Boolean),o=l=>l.split(",").map(Number).map(n).join(", "),a=s.map(l=>[l,o(l)]);return t(te,{name:"chain",label:"Chain",value:r,choices:[["","All chains"],...a]})}function li({filter:{where:e}}){let{change:n}=G(),r=o=>{o.preventDefault();let[a,l]=[...new FormData(o.currentTarget).values()].map(String),[u,c]=a&&l&&a>l?[l,a]:[a,l];n({range:u||c?"":"all",since:u,until:c&&ze(Tn(c,"DAY"))})},s={type:"date",min:"1970-01-01",max:"2098-12-31"};return t("form",{class:"choices",onSubmit:r,children:[t("input",{...s,name:"first","aria-label":"First day",defaultValue:e.since?.slice(0,10)}),"to",t("input",{...s,name:"last","aria-label":"Last day",defaultValue:e.until?er(e.until):""}),t("button",{children:"Apply"})]},Te(e))}function ui({filter:e}){let{change:n}=G(),{since:r,until:s}=e.where,o=Object.entries(un).map(([u,[c]])=>[u,c]),a=new Date().toISOString().slice(0,10),l=u=>n(u?{range:u,since:"",until:""}:{range:u,since:ze(r)??a,until:ze(s)});return t(y,{children:[t(or,{label:"Range",value:e.range??"",choices:[...o,["","Other dates\u2026"]],choose:l}),!e.range&&t(li,{filter:e}),(r||s)&&t("span",{class:"faint",children:[Te(e.where),", UTC"]})]})}function ar({name:e,title:n,children:r}){let{link:s}=G();return t("span",{class:"chip",children:[t("span",{children:[t("span",{class:"faint",children:n})," ",t("bdi",{children:r})]}),t("a",{href:s({[e]:""}),"aria-label":`Remove the filter ${n}`,children:"\xD7"})]})}function ci({name:e,text:n}){let{title:r,choices:s}=Ge[e],o=xe(/^0x[0-9a-f]{40}$/.test(n)?n:""),a=s&&n.split(",").map(l=>s[l]??l);return t(ar,{name:e,title:r,children:t("span",{title:n,children:a?.join(", ")??o??(/^0x.{40}/.test(n)?_e(n):n)})})}function di({names:e}){let{change:n}=G(),{projects:r}=O(),[s,o]=se(),a=s&&Ge[s],l=s==="project"?r.map(i=>[i,i]):a?.choices&&Object.entries(a.choices),u=i=>{i.preventDefault();let d=i.currentTarget;s&&(n({[s]:a?.parse(`${new FormData(d).get("value")}`.trim())?.toString()}),o(void 0),d.querySelector("select")?.focus())},c=i=>i.setCustomValidity(a?.parse(i.value.trim())===void 0?`Enter ${a?.wants}.`:"");return t("form",{class:"choices",onSubmit:u,children:[t(or,{label:"Add a filter",value:s??"",choices:[["","Add a filter\u2026"],...e.map(i=>[i,Ge[i].title])],choose:i=>o(e.find(d=>d===i))}),a&&l&&t("select",{name:"value","aria-label":a.title,children:l.map(([i,d])=>t("option",{value:i,children:d}))},s),a&&!l&&t("input",{name:"value","aria-label":a.title,placeholder:a.wants,required:!0,onInput:i=>c(i.currentTarget)},s),a&&t("button",{class:"primary",children:"Add"})]})}function B({filter:e,children:n}){let{chains:r}=O(),{link:s}=G();return t("div",{class:"controls",role:"group","aria-label":"Filter",children:[e.hasChain&&r.length>1&&t(ii,{}),e.hasTime&&t(ui,{filter:e}),n,e.set.map(o=>t(ci,{name:o,text:`${e.where[o]}`},o)),e.free.length>0&&t(di,{names:e.free}),e.droppedBefore&&t("p",{class:"notice",children:["Operations before ",e.droppedBefore," have been dropped (--keep). Some daily totals still count them, but no list has them. ",t("a",{href:s({range:"",since:e.droppedBefore,until:""}),children:"Start on that day"})]})]})}var pi=g(`
  subscription Live($where: OperationFilter) {
    changes(where: $where) {
      __typename
    }
  }
`),mi=Rr({url:`${location.origin.replace(/^http/,"ws")}/graphql`,connectionParams:()=>Kn.header(),retryAttempts:0}),hi=1e3,fi=5e3;function go(e,n){let[r,s]=se(0),[o,a]=se(!1);return J(()=>{if(!e)return;let l,u=()=>{l=void 0,document.hidden||n()},c=()=>{a(!1),clearTimeout(l),l=window.setTimeout(()=>s(r+1),fi)},i=!0,d=mi.subscribe({query:`${pi}`,variables:{where:e}},{next({errors:m}){a(!m),l??=window.setTimeout(u,hi)},error:()=>i&&c(),complete:()=>i&&c()});return()=>{i=!1,d(),clearTimeout(l)}},[JSON.stringify(e),r]),o}var qn=2e5,Ue=1e3;function yi(e,{chainIds:n,since:r,until:s,...o}){let a=(r||s)&&Te({since:r,until:s}).replace("now",new Date().toISOString().slice(0,10)),u=Object.entries({chain:n,...o}).filter(([,c])=>c!=null).map(([c,i])=>`${c} ${`${i}`.replace(/^(0x.{8}).+/,"$1")}`);return[e,...u,a].filter(Boolean).join(" ").slice(0,200)}var gi=`An export holds up to ${R(qn)} rows, and this has more. Narrow it, or use opscope sql.`;function pe({title:e,about:n,columns:r,read:s}){let[o,a]=se({}),l=ie(null);J(()=>()=>l.current?.abort(),[]);let u=d=>Object.assign({},...r.map(m=>m.csv?.(d)));async function c(d){let m=[],[p,b,$]=[0,!0,0];for await(let{rows:v,problems:A,total:x}of s(d)){let f=v.map(u);if(!p&&f[0]&&m.push(xt([Object.keys(f[0])])),m.push(xt(f.map(Object.values))),p+=v.length,$=x??$,b&&=A.length===0,Math.max(p,$)>qn)throw new Error(gi);a({progress:`${R(p)}${$?` of ${R($)}`:""} rows`})}if(!p)throw new Error("There are no rows to export.");Er(`${yi(e,n??{})}${b?"":" partial"}`,m)}function i(){if(o.progress)return l.current?.abort();let{signal:d}=l.current=new AbortController;a({progress:"Starting\u2026"}),c(d).then(()=>a({}),m=>a(d.aborted?{}:{error:`No file was saved. ${Gn(m)}`}))}return t(y,{children:[t("span",{class:o.error?"bad":"faint",role:"status",children:o.error??o.progress}),t("button",{class:"quiet","aria-label":o.progress?"Stop the export":`Export ${e} as CSV`,title:`All rows, up to ${R(qn)}`,onClick:i,children:o.progress?"Stop":"CSV"})]})}function bi({title:e,sort:n,style:r}){let s=n?.order&&(n.order==="ascending"?" \u2191":" \u2193");return t("th",{scope:"col",class:n?`sorts ${r}`:r,"aria-sort":n?.order,children:n?t("a",{href:n.link,children:e+(s??"")}):e})}function ae({rows:e,keyOf:n,totals:r,empty:s="Nothing matches.",...o}){if(!e.length)return t("p",{class:"state",children:s});let a=o.columns.filter(c=>c.show),l=a.filter(c=>c.about),u=(c,i)=>t("tr",{children:a.map(({title:d,style:m,show:p})=>t("td",{class:m,"data-title":d,children:p?.(c)}))},n?.(c)??i);return t(y,{children:[t("div",{class:"scroll",tabIndex:0,children:t("table",{class:a.length>3?"cards":void 0,children:[t("thead",{children:t("tr",{children:a.map(bi)})}),t("tbody",{children:e.map(u)}),r&&t("tfoot",{children:r.map(u)})]})}),l.length>0&&t("details",{class:"about",children:[t("summary",{children:"What these count"}),l.map(({title:c,about:i})=>t("p",{children:[t("b",{children:[c,":"]})," ",i]}))]})]})}var Bn=e=>e.toLowerCase().replace(/\W+/g,"_"),ee={title:"Chain",show:e=>t(H,{id:e.chainId}),csv:e=>({chain_id:e.chainId})};function w(e,n,r){return{title:e,style:r,show:s=>t("bdi",{children:n(s)??"\u2013"}),csv:s=>({[Bn(e)]:n(s)})}}function ye(e,n){return{...w(e,n,"number"),show:r=>R(n(r))}}function de(e,n){return{...w(e,n),show:r=>t(Ze,{time:n(r)})}}function D(e,n,r,s="\u2013"){let o=a=>r(a)?t(T,{id:r(a),kind:n,chainId:a.chainId}):t("span",{class:"faint",children:s});return{...w(e,r),show:o}}function F(e,n,r=!1){return{title:e,style:"number",show:s=>t(X,{wei:n(s),chainId:s.chainId,exact:r}),csv:s=>({[`${Bn(e)}_wei`]:n(s)})}}function gt(e,n){let r=s=>{let o=n(s);return o===null?t("span",{class:"faint",children:"Unknown"}):t("span",{class:o<0?"bad":"",children:be(o)})};return{...w(e,n,"number"),show:r}}g(`
  fragment Place on PageInfo {
    hasNextPage
    endCursor
    pinCursor
  }
`);function M({rows:e,...n}){let{data:r,problems:s}=n.asked,o=r?e(r):[],a=[n.tools,o.length>0&&t(pe,{...n,read:()=>[{rows:o,problems:s}]})];return t(Q,{...n,tools:a,children:()=>t(ae,{...n,rows:o})})}function ir({steps:e,children:n}){let r=ie(!1);return r.current||=e.some(([,s])=>s),t("div",{class:"pager",children:[t("span",{class:"faint",children:n}),r.current&&e.map(([s,o])=>t("button",{"aria-disabled":!o,onClick:o||void 0,children:s}))]})}var bo=new Map;function me(e){let n=JSON.stringify([e.title,e.variables]);return t(wi,{name:n,...e},n)}function wi(e){let{name:n,question:r,keyOf:s,size:o=25}=e,{query:a,change:l}=G(),{wasPush:u}=le(),[c,i]=se(u?void 0:bo.get(n)),{after:d}=a,m=Me=>({...e.variables,first:o,counts:!1,...Me}),p=()=>{In.invalidateQueries({queryKey:[`${r}`,e.variables]},{cancelRefetch:!1})},b=go(e.live,p)?15e3:3e3,$=C(r,m({}),{everyMs:b,enabled:!d}),v=$.data?.page.pageInfo.pinCursor??void 0,A=!d&&(!c||c===v),x=C(r,m({after:d??c}),{everyMs:d?15e3:b,enabled:!A}),f=ie($),h=A?$:x,I=h.isBusy?{...h,data:f.current.data}:f.current=h,P=C(r,m({first:0,counts:!0}),{everyMs:b});J(()=>{!c&&!d&&$.isFresh&&i(v)},[c,d,v,$.isFresh]),J(()=>{c&&bo.set(n,c)},[c]);let k=new Set(I.data?.page.nodes.map(s)),N=d||I.isBusy?[]:$.data?.page.nodes??[],re=N.findIndex(Me=>k.has(s(Me))),K=re<0?N.length:re,Se=re<0&&$.data?.page.pageInfo.hasNextPage,Y=d?sessionStorage.getItem(n+d):null,jn=I.isBusy?void 0:I.data?.page.pageInfo,St=()=>{sessionStorage.setItem(n+jn?.endCursor,d??""),l({after:jn?.endCursor??""})},Ca=[[d&&Y===null?"Newest":"Newer",!!d&&(()=>l({after:Y??""}))],["Older",jn?.hasNextPage&&St]];async function*va(Me){for(let Vn;Vn!==null;){let{data:Hn,problems:Ia}=await we(r,m({first:Ue,after:Vn,counts:!Vn}),Me);yield{rows:Hn.page.nodes,total:Hn.page.totalCount,problems:Ia},Vn=Hn.page.pageInfo.hasNextPage?Hn.page.pageInfo.endCursor:null}}let Cr=P.data?.page.totalCount,ka=[Cr!==void 0&&t("span",{class:"total faint",children:[R(Cr)," in all"]}),t("span",{class:"news",role:"status",children:K>0&&t("button",{class:"primary",onClick:()=>i(v),children:[K,Se&&"+"," new"]})}),e.tools,t(pe,{...e,about:e.about??e.variables.where,read:va})];return t(Q,{...e,tools:ka,asked:I,footer:t(ir,{steps:Ca}),children:({page:Me})=>t(ae,{...e,rows:Me.nodes})})}g(`
  fragment AlertRow on Alert {
    id
    chainId
    paymaster
    entryPoint
    project
    kind
    severity
    message
    firedAt
    resolvedAt
    silencedUntil
  }

  fragment DepositRow on Deposit {
    entryPoint
    entryPointVersion
    balance
    burnPerDay
    runwayDays
    emptyAt
    note
    topUp
    topUpDays
    burstLeftOut
  }

  fragment Deposits on Paymaster {
    chainId
    address
    watched
    deposits {
      ...DepositRow
    }
  }
`);var bt=g(`
  query AllDeposits($chainIds: [ChainID!]) {
    paymasters(chainIds: $chainIds) {
      ...Deposits
    }
    alerts(where: { open: true }, first: 1000) {
      nodes {
        ...AlertRow
      }
    }
  }
`),$o=g(`
  query OwnDeposits($chainId: ChainID!, $address: Address!) {
    paymaster(chainId: $chainId, address: $address) {
      ...Deposits
    }
    alerts(where: { open: true }, first: 1000) {
      nodes {
        ...AlertRow
      }
    }
  }
`),Qe=e=>e.severity==="critical"?"bad":"warn",wo=["bad","warn","plain","good"],wt=(e,n)=>wo.indexOf(e.tone)-wo.indexOf(n.tone),Nn=e=>[...e].sort((n,r)=>wt({tone:Qe(n)},{tone:Qe(r)})),lr=(e,{chainId:n,address:r})=>(e.chainId||n)===n&&(e.paymaster??r)===r,[$i,Ci]=[14,3];function vi(e,n,r){let{entryPoint:s,runwayDays:o}=n,a=r.filter(m=>lr(m,e)&&(m.entryPoint??s)===s),l=Nn(a.filter(m=>m.paymaster)),u=o!==null&&o<$i,c=o===null||a.some(m=>!m.project)?"plain":"good";u&&(c=!e.watched&&o<Ci?"bad":"warn"),l[0]&&(c=Qe(l[0]));let i=l.filter(m=>m.entryPoint),d=`${e.chainId} ${e.address} ${s}`;return{...e,...n,key:d,tone:c,alerts:l,own:i,isShort:u,isAtRisk:u||i.length>0}}function pn(e,n){return e.flatMap(s=>s.deposits.map(o=>vi(s,o,n))).sort((s,o)=>wt(s,o)||(s.runwayDays??1e9)-(o.runwayDays??1e9))}var Un=e=>e.entryPointVersion?`v${e.entryPointVersion}`:_e(e.entryPoint),ki={young:"Too new to tell",idle:"Idle",behind:"The index is behind","balance-unknown":"Balance unknown"},ur=({runwayDays:e,note:n})=>e===null?ki[n??""]??n:qe(e*86400),vo=({alert:e})=>t(E,{tone:e.resolvedAt?"plain":Qe(e),children:[e.resolvedAt?`Was ${e.severity}`:oe(e.severity),e.silencedUntil&&", silenced"]}),ko=({alert:e})=>t(E,{tone:Qe(e),children:[oe(e.severity),": ",oe(e.kind).toLowerCase(),e.silencedUntil&&", silenced"]});function Ii({of:e,wei:n,isOpen:r}){let{chainId:s,address:o,entryPoint:a,burstLeftOut:l}=e,{decimalsOf:u,coinOf:c}=O(),i=zn(n,u(s)),d=t("b",{title:`${n} wei`,children:`${i} ${c(s)}`}),m=`0xb760faf9${o.slice(2).padStart(64,"0")}`,p=`cast send ${a} 'depositTo(address)' ${o} --value ${i}ether --chain ${s}`;return t("details",{class:"top-up",open:r,children:[t("summary",{children:["Send ",d]}),t(Re,{of:{Amount:[d,t(Fn,{text:i,what:"the amount"})],"To the EntryPoint":t(T,{whole:!0,id:a,chainId:s}),"By the call":[t("code",{children:["depositTo(",o,")"]}),t(Fn,{text:m,what:"the calldata",children:"Calldata"}),t(Fn,{text:p,what:"a command for cast",children:"For cast"})]}}),t("p",{class:"faint",children:["That lasts ",e.topUpDays," days or more at the usual rate",e.watched&&", and makes the balance at least twice its minimum","."," ",l&&["A burst of ",t(X,{wei:l,chainId:s})," is left out. "],"A plain transfer to the EntryPoint, without that call, does not reach this deposit."]})]})}var Co=e=>["low-balance","low-runway"].includes(e.kind);function Oi({deposit:e,isOpen:n}){let{chainId:r,topUp:s,own:o}=e,a=e.isShort?"At its usual rate it needs no top-up, so see who is spending.":"It needs no top-up now. The alert resolves at one of the next checks.";return t("li",{class:e.tone,children:[t("h3",{children:[o.map(l=>t(ko,{alert:l})),!o.length&&t(E,{tone:e.tone,children:"Short runway"}),t(T,{id:e.address,kind:"paymaster",chainId:r}),t("span",{class:"faint",children:[t(H,{id:r}),", EntryPoint ",Un(e)]}),t("span",{children:["Balance ",t("b",{children:t(X,{wei:e.balance,chainId:r})}),", runway ",t("b",{children:ur(e)})]})]}),o.map(l=>(s===null||!Co(l))&&t("p",{children:l.message})),s!==null&&s!=="0"&&t(Ii,{of:e,wei:s,isOpen:n}),s==="0"&&(e.isShort||o.some(Co))&&t("p",{children:a})]})}function Si({alert:e}){return t("li",{class:Qe(e),children:[t("h3",{children:[t(ko,{alert:e}),e.paymaster&&t(T,{id:e.paymaster,kind:"paymaster",chainId:e.chainId}),t("span",{class:"faint",children:[e.chainId>0&&[t(H,{id:e.chainId}),", "],"fired ",t(Ze,{time:e.firedAt})]})]}),t("p",{children:e.message})]})}function cr({deposits:e,alerts:n,most:r=1/0}){let s=e.filter(u=>u.isAtRisk),o=Nn(n).filter(u=>!s.some(({own:c})=>c.includes(u))),a=[...s.slice(0,r).map((u,c)=>({tone:u.tone,item:t(Oi,{deposit:u,isOpen:c===0},u.key)})),...o.slice(0,r).map(u=>({tone:Qe(u),item:t(Si,{alert:u},u.id)}))].sort(wt),l=s.length+o.length-a.length;return a.length?t(y,{children:[t("ul",{class:"risks",children:a.map(({item:u})=>u)}),l>0&&t("p",{class:"more",children:[l," more: see ",t("a",{href:"/alerts",children:"all alerts"})," and ",t("a",{href:"/paymasters",children:"all deposits"}),"."]})]}):t("p",{class:"state",children:"No alert is open, and no deposit is known to be short."})}function Io(){let e=C(bt,{},{everyMs:5e3}),n=e.data?.paymasters.filter(r=>r.watched)??[];return e.data&&!n.length&&!e.data.alerts.nodes.length?null:t(Q,{title:"Needs attention",asked:{...e,problems:[]},children:({alerts:r})=>t(cr,{deposits:pn(n,r.nodes),alerts:r.nodes,most:4})})}var Oo=g(`
  query Alerts($where: AlertFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: alerts(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        ...AlertRow
      }
      pageInfo {
        ...Place
      }
    }
  }
`),Di=g(`
  query Silences {
    silences {
      id
      kind
      paymaster
      project
      chainId
      comment
      endsAt
    }
  }
`),Pi=[w("Until",e=>ne(e.endsAt)),w("Kind",e=>e.kind?oe(e.kind):"Any"),D("Paymaster",void 0,e=>e.paymaster,"Any"),w("Project",e=>e.project??"Any"),{title:"Chain",show:({chainId:e})=>e?t(H,{id:e}):"Any"},w("Comment",e=>e.comment,"prose"),{title:"To end it",show:({id:e})=>t("code",{children:["opscope alerts unsilence ",e]})}];function Ai(){let e=C(Di,{},{everyMs:5e3});return e.data?.silences.length===0?null:t(M,{title:"Silences",asked:e,rows:n=>n.silences,columns:Pi})}function So(){let{keyProject:e}=O(),n=q({usual:null,names:["paymaster"]}),{query:r,link:s}=G(),o=fe("severity",["","critical","warning"]),{paymaster:a}=n.where,u={chainIds:n.where.chainIds&&[n.where.chainIds,0].flat(),paymaster:a,kind:r.kind||void 0,severity:o||void 0},c=C(Oo,{where:{...u,open:!0},first:1e3,counts:!1},{everyMs:5e3}),i=[{...w("Severity",d=>d.severity),show:d=>t(vo,{alert:d})},{...w("Kind",d=>d.kind),show:({kind:d})=>t("a",{href:s({kind:d}),children:oe(d)})},D("Paymaster","paymaster",d=>d.paymaster),{...ee,show:({chainId:d})=>d?t(H,{id:d}):"All"},de("Fired",d=>d.firedAt),w("Message",d=>d.message,"prose")];return t(y,{children:[t(U,{title:"Alerts",children:t("span",{class:"faint",children:e?"On your caps":"On the paymasters of --watch and of the config file"})}),t(B,{filter:n,children:[t(te,{name:"severity",label:"Severity",value:o,choices:[["","Any severity"],["critical","Critical"],["warning","Warning"]]}),u.kind&&t(ar,{name:"kind",title:"Kind",children:oe(u.kind)})]}),t(M,{title:"Open alerts",asked:c,about:u,rows:({page:d})=>Nn(d.nodes),keyOf:d=>d.id,columns:i,empty:"None is open."}),c.data&&!e&&t(Ai,{}),c.data&&t(me,{title:"Resolved alerts",question:Oo,variables:{where:{...u,open:!1}},keyOf:d=>d.id+d.firedAt,columns:i.toSpliced(5,0,de("Resolved",d=>d.resolvedAt)),empty:"None has resolved."})]})}function Xe({title:e,where:n,asked:r,type:s,format:o,tick:a=xr,half:l=!0,...u}){let{route:c}=le(),i=Ye(),d=xn(n),m=r.data?u.points(r.data):[],p=[...new Set(m.map(({line:f})=>f))],b=p.map(f=>m.filter(({line:h})=>h===f)),$=s==="bar",v={type:s,data:{datasets:b.map((f,h)=>({label:p[h],data:f.map(({start:I,value:P})=>({x:Date.parse(I??""),y:P})),borderColor:je(h),backgroundColor:je(h),borderWidth:$?0:2,pointRadius:f.length<40?2:0,maxBarThickness:44}))},options:{interaction:{mode:"nearest",axis:"x",intersect:!1},onClick:(f,h,I)=>{let[P]=I.getElementsAtEventForMode(f.native,"nearest",{intersect:$},!1),k=P&&b[P.datasetIndex]?.[P.index];u.isUnlinked||!k?.start||matchMedia("(pointer: coarse)").matches||c(i("/operations",{...n,...Ae(n,k.start,d),...k.and}))},scales:{x:{...Yn(d==="HOUR"?"hour":"day"),stacked:$},y:{stacked:$,beginAtZero:!0,ticks:{maxTicksLimit:5,callback:f=>a(Number(f))}}},plugins:{tooltip:{callbacks:{label:({dataset:f,parsed:h})=>`${f.label}: ${o(h.y??0)}`,footer:f=>f.every(h=>b[h.datasetIndex]?.[h.dataIndex]?.complete)?"":"Not complete"}}}}},A=[{title:e,csv:({start:f,line:h,value:I,complete:P})=>({start:f,line:h,value:I,complete:P})}],x=[t("span",{class:"news faint",children:["by ",d.toLowerCase()]}),t(pe,{title:e,about:n,columns:A,read:()=>[{rows:m,problems:r.problems}]})];return t(Q,{half:l,title:e,asked:r,tools:x,children:()=>m.some(({value:f})=>f)?t(Jn,{config:v,about:`${e} over time. The CSV has its numbers.`},JSON.stringify(n)):t("p",{class:"state",children:"Nothing matches."})})}var Do=g(`
  query CountSeries($where: OperationFilter, $interval: Interval) {
    buckets: operationStats(where: $where, interval: $interval) {
      start
      chainId
      operations
      sponsoredShare
      complete
      problems
    }
  }
`),xi=g(`
  query SpendSeries($where: OperationFilter, $interval: Interval) {
    buckets: operationStats(where: $where, interval: $interval) {
      start
      chainId
      spend
      spendUsd
      unpricedOperations
      complete
      problems
    }
  }
`),Ti=g(`
  query WalletSeries($where: OperationFilter, $interval: Interval) {
    buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {
      start
      activeWallets
      newWallets
      complete
      problems
    }
  }
`),$t=e=>({where:e,interval:xn(e)}),dr=e=>({chainIds:[e??0]});function Ee({where:e,title:n="Operations",half:r}){let{nameOf:s}=O();return t(Xe,{title:n,where:e,half:r,type:"bar",format:R,asked:C(Do,$t(e)),points:({buckets:o})=>o.map(a=>({...a,line:s(a.chainId),value:a.operations,and:dr(a.chainId)}))})}function Po({where:e}){let{nameOf:n}=O();return t(Xe,{title:"Sponsored share",where:e,type:"line",format:Ie,tick:r=>`${Math.round(100*r)}%`,asked:C(Do,$t(e)),points:({buckets:r})=>r.map(s=>({...s,line:n(s.chainId),value:s.sponsoredShare,and:{...dr(s.chainId),paymentType:"SPONSORED"}}))})}function Ao({where:e}){return t(Xe,{title:"Active and new wallets",where:e,type:"line",format:R,asked:C(Ti,$t(e)),points:({buckets:n})=>n.flatMap(r=>[{...r,line:"Active",value:r.activeWallets},{...r,line:"New",value:r.newWallets,and:{firstOperation:!0}}])})}function mn({where:e}){let{nameOf:n,coinOf:r,inCoinsOf:s}=O(),o=C(xi,$t(e)),a=o.data?.buckets.every(l=>l.unpricedOperations===0);return t(Xe,{title:"Sponsorship spend",where:e,type:a?"bar":"line",format:Fe,tick:Fe,asked:o,points:({buckets:l})=>l.map(u=>({...u,line:`${n(u.chainId)} (${a?"USD":r(u.chainId)})`,value:a?u.spendUsd??0:s(u.chainId,u.spend),and:{...dr(u.chainId),hasPaymaster:!0}}))})}function pr(){let e=$e();return t(Ne,{of:{Wallets:V("/wallets",e),"EIP-7702":V("/wallets/delegations",e)}})}var Ri=g(`
  query Authorizations($where: TimeFilter, $interval: Interval) {
    authorizationStats(where: $where, interval: $interval) {
      start
      chainId
      authorizations
      proven
      invalid
      accounts
      complete
      problems
    }
  }
`),Ei=g(`
  query Delegates($chainIds: [ChainID!]) {
    delegates(chainIds: $chainIds) {
      chainId
      address
      accounts
      provenAccounts
      erc4337Accounts
    }
  }
`),Fi={"Took effect":e=>e.proven,"Not proven to have taken effect":e=>e.authorizations-e.proven-e.invalid,Invalid:e=>e.invalid};function qi({authorizationStats:e}){return[...new Set(e.map(({start:r})=>r))].flatMap(r=>{let s=e.filter(a=>a.start===r),o=s.every(a=>a.complete);return Object.entries(Fi).map(([a,l])=>({line:a,start:r,complete:o,value:s.reduce((u,c)=>u+l(c),0)}))})}var Bi=[D("Delegate",void 0,e=>e.address),ee,ye("Accounts",e=>e.accounts),ye("Proven",e=>e.provenAccounts),ye("Use ERC-4337",e=>e.erc4337Accounts)];function xo(){let e=q({names:[]}),{chainIds:n,since:r,until:s}=e.where,o={chainIds:n,since:r,until:s},a=C(Ri,{where:o,interval:xn(o)}),l=C(Ei,{chainIds:n},{everyMs:6e4}),{nameOf:u}=O(),c={where:o,asked:a,format:R,isUnlinked:!0};return t(y,{children:[t(U,{title:"Wallets"}),t(pr,{}),t(B,{filter:e}),t(Xe,{title:"Authorizations",...c,type:"bar",points:qi}),t(Xe,{title:"Accounts that authorized",...c,type:"bar",points:i=>i.authorizationStats.map(d=>({...d,line:u(d.chainId),value:d.accounts}))}),t(M,{title:"The 50 most used delegates, now",asked:l,rows:i=>i.delegates,columns:Bi,empty:"None was found. They are looked for only with --authorizations."})]})}var Ni=g(`
  query SafeEvents($address: Address!, $first: Int!, $after: String, $counts: Boolean!) {
    page: safeEvents(address: $address, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        chainId
        blockTime
        transactionHash
        relayer
        event
        subject
        number
        via
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`),Ui=[D("Transaction","transaction",e=>e.transactionHash),de("Time",e=>e.blockTime),ee,w("Event",e=>e.event+(e.number?` ${e.number}`:"")),D("Of",void 0,e=>e.subject??e.via),D("Relayer",void 0,e=>e.relayer)];function To({address:e}){return t(me,{title:"Outside operations",question:Ni,variables:{address:e},about:{sender:e},keyOf:n=>JSON.stringify(n),columns:Ui,empty:"Nothing was found. A Safe's plain transactions are looked for only with --safes."})}g(`
  fragment Difference on LineDifference {
    chainId
    project
    closed {
      operations
      billedUsd
    }
    now {
      operations
      billedUsd
    }
  }
`);function Ct(){let e=Array.from({length:48},(s,o)=>bn.utc().minus({months:o}).toISODate().slice(0,7)),n=G().query.month??e[1]??"";if(!/^20\d\d-(0[1-9]|1[0-2])$/.test(n))throw new he(`A month is written as 2026-11, not as \u201C${n}\u201D.`);let r=[...new Set([...e,n])].map(s=>[s,s]);return[n,t(te,{name:"month",label:"Month",value:n,choices:r})]}function vt({of:e,children:n}){return t(y,{children:[t("p",{children:[t(E,{tone:e.complete?"good":"bad",children:e.complete?"Complete":"Partial"})," ",t(E,{tone:e.closedAt?"good":"warn",children:e.closedAt?`Closed ${ne(e.closedAt)}`:"Not closed"})," ",n]}),e.problems.map(r=>t("p",{class:"notice alarm",children:r}))]})}var Ro=({operations:e,billedUsd:n})=>`${n===null?"No price":We(Number(n))} for ${R(e)}`,Qi=[ee,w("Project",e=>e.project),w("As closed",e=>Ro(e.closed),"number"),w("As it would be now",e=>Ro(e.now),"number")];function kt({of:e}){return e.length?t("div",{class:"unprinted",children:[t("h3",{children:"What today's data, projects and prices would change"}),t(ae,{rows:e,columns:Qi})]}):null}var Li=g(`
  query Bill($project: String!, $month: String!) {
    bill(project: $project, month: $month, partial: true) {
      complete
      problems
      notes
      closedAt
      billedUsd
      lines {
        chainId
        paymaster
        operations
        failedOperations
        spend
        costUsd
        markupPercent
        billedUsd
      }
      differences {
        ...Difference
      }
    }
  }
`),Mi=g(`
  query BilledOperations($project: String!, $month: String!, $first: Int!, $after: String, $counts: Boolean!) {
    page: billedOperations(project: $project, month: $month, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        chainId
        blockTime
        blockNumber
        userOpHash
        sender
        paymaster
        success
        paymentType
        actualGasCost
        usdPrice
        costUsd
      }
      pageInfo {
        ...Place
      }
    }
  }
`),Eo=e=>e==null?"No price":We(Number(e)),Wi=[{title:"Chain",show:({chainId:e})=>e?t(H,{id:e}):"Total"},{title:"Paymaster",show:({paymaster:e,chainId:n})=>e&&t(T,{id:e,chainId:n})},{title:"Operations",style:"number",show:e=>R(e.operations)},{title:"Of them failed",style:"number",show:e=>R(e.failedOperations)},{title:"Gas",style:"number",show:e=>e.spend&&t(X,{exact:!0,wei:e.spend,...e})},{title:"Cost",style:"number",show:({chainId:e,costUsd:n})=>e&&t("span",{title:n??void 0,children:Eo(n)})},{title:"Markup",style:"number",show:({markupPercent:e})=>e&&`${e}%`},{title:"Billed",style:"number",show:e=>Eo(e.billedUsd)}],_i={title:"Operation",csv:e=>({chain_id:e.chainId,block_time:e.blockTime,block_number:e.blockNumber,user_op_hash:e.userOpHash,sender:e.sender,paymaster:e.paymaster,success:e.success,payment_type:e.paymentType.toLowerCase(),actual_gas_cost:e.actualGasCost,usd_price:e.usdPrice,cost_usd:e.costUsd})};function ji({lines:e,billedUsd:n}){let r=s=>e.reduce((o,a)=>o+s(a),0);return{operations:r(s=>s.operations),failedOperations:r(s=>s.failedOperations),billedUsd:n}}function Fo(){let{projects:e}=O(),n=G().query.project??e[0]??"other",[r,s]=Ct(),o=C(Li,{project:n,month:r},{everyMs:!1});async function*a(u){for(let c;c!==null;){let i={project:n,month:r,first:Ue,after:c,counts:!c},{page:d}=(await we(Mi,i,u)).data;yield{rows:d.nodes,total:d.totalCount,problems:o.problems},c=d.pageInfo.hasNextPage?d.pageInfo.endCursor:null}}let l=t(pe,{title:`Operations of the bill ${r}`,about:{project:n},columns:[_i],read:a});return t(y,{children:[t(U,{title:`Bill for ${n}`}),t("div",{class:"controls",children:[e.length>1&&t(te,{name:"project",label:"Project",value:n,choices:[...new Set([...e,n])].map(u=>[u,u])}),s,t("button",{onClick:()=>print(),children:"Print"})]}),t(Q,{title:`Sponsored gas in ${r}`,tools:l,asked:{...o,problems:[]},children:({bill:u})=>t("div",{class:"statement",children:[t(vt,{of:u,children:[Te(Ae({},`${r}-01T00:00:00Z`,"MONTH")),", UTC. Dollars are at each operation's time, and each line is rounded once."]}),t(ae,{rows:u.lines,totals:u.lines.length>0?[ji(u)]:[],columns:Wi,empty:"No operation of this project was paid for."}),u.notes.map(c=>t("p",{class:"faint",children:c})),t(kt,{of:u.differences})]})})]})}g(`
  fragment OperationRow on UserOperation {
    hash
    chainId
    blockNumber
    blockTime
    transactionHash
    sender
    paymaster
    paymentType
    app
    success
    revertMessage
    actualGasCost
    costUsd
    summary
  }
`);var Vi=g(`
  query Operations($where: OperationFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: userOperations(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        ...OperationRow
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`),mr=({success:e})=>t(E,{tone:e?"good":"bad",children:e?"Succeeded":"Failed"}),Hi=e=>({...e,show:void 0});function Ki(e){let n=O().isOneChain(e),r=(s,o)=>s?Hi(o):o;return[D("Operation","operation",s=>s.hash),{title:"Outcome",show:s=>t(mr,{success:s.success}),csv:({success:s})=>({success:s})},de("Time",s=>s.blockTime),r(n,ee),r(e.sender,D("Wallet","wallet",s=>s.sender)),{...w("Summary",s=>s.summary,"prose"),show:s=>t(y,{children:[t("bdi",{children:s.summary??"\u2013"}),s.revertMessage&&t("bdi",{class:"reason bad",children:s.revertMessage})]})},r(e.app,{...D("App","app",s=>s.app),style:"minor"}),r(e.paymaster,D("Paymaster","paymaster",s=>s.paymaster,"None")),F("Gas cost",s=>s.actualGasCost),{title:"More",csv:s=>({cost_usd:s.costUsd,payment_type:s.paymentType.toLowerCase(),revert_message:s.revertMessage,block_number:s.blockNumber,transaction_hash:s.transactionHash})}]}function ge({title:e="Operations",where:n,size:r}){return t(me,{title:e,question:Vi,size:r,variables:{where:n},live:n,keyOf:s=>s.hash,columns:Ki(n),empty:"No indexed operation matches. New ones appear here as they are mined."})}var hr=g(`
  query Refusals($where: RefusalFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: refusedOperations(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        chainId
        blockTime
        transactionHash
        operationIndex
        hash
        sender
        paymaster
        atFault
        message
        cause
        mined {
          transactionHash
        }
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`),Gi=({atFault:e,message:n,cause:r})=>e===!1?"Another operation of its bundle was at fault":[n,r].filter(Boolean).join(": "),zi=[D("Operation","operation",e=>e.hash,"Unknown"),de("Time",e=>e.blockTime),D("Wallet","wallet",e=>e.sender),D("Paymaster","paymaster",e=>e.paymaster),D("Refused in","bundle",e=>e.transactionHash),w("At fault",e=>e.atFault===null?"Unknown":e.atFault?"Yes":"No"),w("Reason",Gi,"prose"),D("Mined in","bundle",e=>e.mined?.transactionHash??null,"None indexed")];function hn({where:e}){return t(me,{title:"Refused on chain",question:hr,variables:{where:e},keyOf:n=>`${n.transactionHash} ${n.operationIndex}`,columns:zi,empty:"None was found. They are looked for only with --reverted-bundles."})}g(`
  fragment RevertedRow on RevertedBundle {
    transactionHash
    chainId
    blockNumber
    blockTime
    bundler
    loss
    message
    cause
    fixer
    sender
    paymaster
  }
`);var Yi=g(`
  query Bundle($hash: Hash!) {
    bundle(transactionHash: $hash) {
      chainId
      blockNumber
      blockTime
      bundler
      beneficiary
      revenue
      cost
      profit
      revenueUsd
      costUsd
      profitUsd
    }
    revertedBundles(where: { transactionHash: $hash }, first: 1) {
      nodes {
        ...RevertedRow
      }
    }
  }
`);function qo({id:e}){let n=ce(Pn("A transaction's hash"),e),r=C(Yi,{hash:n}),s=r.data?.bundle,o=r.data?.revertedBundles.nodes[0],a=s??o,l=a?.chainId,u=(i,d=null)=>[t(X,{exact:!0,wei:i,chainId:l}),d!==null&&` (${be(d)})`],c=a&&{Reason:o?.message,"That means":o?.cause,"Who must fix it":o?.fixer,"Wallet at fault":o?.sender&&t(T,{id:o.sender,kind:"wallet",chainId:l}),"Its paymaster":o?.paymaster&&t(T,{id:o.paymaster,kind:"paymaster",chainId:l}),Time:ne(a.blockTime),Block:[R(a.blockNumber)," on ",t(H,{id:l})],Bundler:t(T,{id:a.bundler,kind:"bundler",chainId:l}),"Bundler's loss":o&&u(o.loss),"Paid to":s&&t(T,{id:s.beneficiary,chainId:l}),"Its operations paid":s&&u(s.revenue,s.revenueUsd),"It cost the bundler":s&&u(s.cost,s.costUsd),Profit:s&&u(s.profit,s.profitUsd)};return t(y,{children:[t(U,{title:"Bundle",children:[o&&t(E,{tone:"bad",children:"Reverted"}),t(T,{whole:!0,id:n,chainId:l})]}),t(Q,{title:"Summary",asked:a?{...r,problems:[]}:r,children:()=>c?t(Re,{of:c}):t("p",{class:"state",children:"No indexed transaction with operations has this hash."})}),o&&t(hn,{where:{transactionHash:n}}),s&&t(ge,{where:{chainIds:[s.chainId],transactionHash:n,fromBlock:s.blockNumber,toBlock:s.blockNumber}})]})}var Ji=g(`
  query RevertedBundles($where: BundleFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: revertedBundles(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        ...RevertedRow
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`),Zi=[D("Bundle","bundle",e=>e.transactionHash),de("Time",e=>e.blockTime),ee,D("Bundler","bundler",e=>e.bundler),D("Paymaster","paymaster",e=>e.paymaster),F("Loss",e=>e.loss),w("Reason",e=>e.message,"prose")];function Bo({where:e}){return t(me,{title:"Reverted bundles",question:Ji,variables:{where:e},keyOf:n=>n.transactionHash,columns:Zi,empty:"None was found. They are looked for only with --reverted-bundles."})}function _({where:e,and:n={},path:r="/operations",of:s,children:o}){let a=Ye(),l=o??R(s??0);return["success","hasPaymaster","paymentType","deploys","firstOperation"].some(c=>e[c]!=null&&n[c]!=null&&e[c]!==n[c])?t("span",{children:l}):t("a",{class:"figure",href:a(r,{...e,...n}),"data-count":s,children:l})}function en(e,n){return{...e,show:r=>t(_,{...n(r),children:e.show?.(r)})}}function fr({spendUsd:e,unpricedOperations:n}){return e===null?n?"No price":be(0):n?`At least ${be(e)}`:be(e)}function Le({title:e,about:n,of:r,children:s}){return t("div",{children:[t("dt",{children:e}),t("dd",{children:[s,r?.complete===!1&&t("small",{class:"warn",children:"Not complete"}),t("small",{children:n})]})]})}var Xi=g(`
  query Totals($where: OperationFilter) {
    all: operationStats(where: $where, acrossChains: true) {
      operations
      failedOperations
      sponsoredOperations
      activeWallets
      complete
      problems
    }
    fresh: operationStats(where: $where, acrossChains: true) {
      newWallets
      undecidedWallets
      complete
      problems
    }
    chains: operationStats(where: $where, orderBy: OPERATIONS) {
      chainId
      gasCost
      spend
      failedSpend
      spendUsd
      unpricedOperations
      complete
      problems
    }
  }
`);function Oe({where:e,money:n="spend"}){let{nameOf:r}=O(),s=C(Xi,{where:e}),o=O().isOneChain(e);return t(Q,{title:"Totals",asked:s,children:({all:[a],fresh:[l],chains:u})=>{if(!a?.operations)return t("p",{class:"state",children:"No indexed operation matches."});let c=i=>Ie(i/a.operations);return t("dl",{class:"tiles",children:[t(Le,{title:"Operations",of:a,about:"Failed ones too",children:t(_,{where:e,of:a.operations})}),t(Le,{title:"Failed",of:a,about:`${c(a.failedOperations)}; their gas was charged`,children:t(_,{where:e,and:{success:!1},of:a.failedOperations})}),t(Le,{title:"Sponsored",of:a,about:`${c(a.sponsoredOperations)}; no token was taken`,children:t(_,{where:e,and:{paymentType:"SPONSORED"},of:a.sponsoredOperations})}),!e.sender&&t(Le,{title:"Active wallets",of:a,about:"Senders, once on each chain",children:t(_,{where:e,path:"/wallets",of:a.activeWallets})}),!e.sender&&l&&t(Le,{title:"New wallets",of:l,about:l.undecidedWallets?`${R(l.undecidedWallets)} more may be`:"By their first operation",children:t(_,{where:e,and:{firstOperation:!0},of:l.newWallets})}),u.map(i=>{let d={...e,chainIds:[i.chainId??0]},m=o?"":` on ${r(i.chainId)}`;return n==="gasCost"?t(Le,{title:`Gas cost${m}`,of:a,about:"Whoever paid",children:t(_,{where:d,children:t(X,{wei:i.gasCost,chainId:i.chainId})})}):t(y,{children:[t(Le,{title:`Spend${m}`,of:i,about:`${fr(i)}, from paymasters' deposits`,children:t(_,{where:d,and:{hasPaymaster:!0},children:t(X,{wei:i.spend,chainId:i.chainId})})}),e.paymaster&&o&&t(Le,{title:"Spend on failures",of:a,about:"Part of the spend",children:t(_,{where:d,and:{success:!1},children:t(X,{wei:i.failedSpend,chainId:i.chainId})})})]})})]})}})}var yr=g(`
  query Ranking(
    $where: OperationFilter
    $group: Group!
    $across: Boolean!
    $orderBy: Metric
    $ascending: Boolean! = false
    $first: Int!
    $skip: Int! = 0
    $whole: Boolean!
  ) {
    rows: operationStats(
      where: $where
      groupBy: [$group]
      acrossChains: $across
      orderBy: $orderBy
      ascending: $ascending
      first: $first
      skip: $skip
    ) {
      chainId
      wallet
      paymaster
      app
      factory
      bundler
      project
      walletKind
      operations
      deployments
      failedOperations @include(if: $whole)
      activeWallets @include(if: $whole)
      gasCost @skip(if: $across)
      spend @skip(if: $across)
      spendUsd
      unpricedOperations
      problems
    }
  }
`),No=g(`
  query WalletCount($where: OperationFilter) {
    operationStats(where: $where, acrossChains: true) {
      activeWallets
    }
  }
`),el={wallet:{title:"Wallet",group:"WALLET",filter:"sender",kind:"wallet",path:"/wallets",byChain:!0},paymaster:{title:"Paymaster",group:"PAYMASTER",filter:"paymaster",none:"No paymaster",kind:"paymaster",path:"/paymasters/spend",byChain:!0},app:{title:"App",group:"APP",filter:"app",none:"No call known",kind:"app",path:"/apps"},factory:{title:"Factory",group:"FACTORY",filter:"walletFactory",none:"Not seen deployed",kind:"factory",path:"/factories"},bundler:{title:"Bundler",group:"BUNDLER",filter:"bundler",none:"Unknown",kind:"bundler",path:"/bundlers"},project:{title:"Project",group:"PROJECT",filter:"project"},walletKind:{title:"Wallet kind",group:"WALLET_KIND",filter:"walletKind",none:"Unknown"}};function Uo(e,n){let r=el[e],s=Ye(),o=O().isOneChain(n),a=!o&&!r.byChain,l=h=>({...h[e]?{...n,[r.filter]:h[e]}:dn(n,r.group),chainIds:h.chainId?[h.chainId]:n.chainIds}),u=h=>{let I=h[e];if(!I||!r.kind)return t("bdi",{class:I?"":"faint",children:I??r.none});let P=En(r.kind,I,h.chainId)+(e==="paymaster"?"/spend":""),k=s(P,e==="wallet"?{...n,chainIds:l(h).chainIds}:n);return t(T,{id:I,kind:r.kind,chainId:h.chainId,link:k})},c=(h,I,P,k,N)=>({title:h,about:I,style:"number",show:re=>t(_,{where:l(re),and:k,path:N,of:P(re)}),csv:re=>({[Bn(h)]:P(re)})}),i=(h,I,P,k)=>en({...F(h,P),about:I},N=>({where:l(N),and:k})),d={hasPaymaster:!0},m={OPERATIONS:c("Operations","failed ones too.",h=>h.operations),FAILED_OPERATIONS:c("Failed","operations whose call failed.",h=>h.failedOperations,{success:!1}),ACTIVE_WALLETS:c("Wallets","senders, once on each chain.",h=>h.activeWallets,{},"/wallets"),DEPLOYMENTS:c("Deployments","operations that deployed their wallet.",h=>h.deployments,{deploys:!0}),GAS_COST:i("Gas cost","all gas that was charged, whoever paid.",h=>h.gasCost),SPEND:i("Spend","the gas that was charged to paymasters' deposits.",h=>h.spend,d),SPEND_USD:{title:"Spend in dollars",about:"the gas that was charged to paymasters' deposits, each operation at its own time.",style:"number",show:h=>t(_,{where:l(h),and:d,children:fr(h)}),csv:h=>({spend_usd:h.spendUsd,unpriced_operations:h.unpricedOperations})}},p=Object.keys(m).filter(h=>h==="ACTIVE_WALLETS"?e!=="wallet":!a||h!=="SPEND"&&h!=="GAS_COST"),b={title:r.title,show:u,csv:h=>({[Bn(r.title)]:h[e]})},$=a?[b]:[b,o?{...ee,show:void 0}:ee],v=h=>`${h.chainId} ${h[e]}`,A={where:n,group:r.group,across:a};async function*x(h){let I=new Set,P=e==="wallet"?(await we(No,{where:n},h)).data.operationStats[0]:void 0;for(let k=0,N=!0;N;k+=Ue){let{data:re,problems:K}=await we(yr,{...A,whole:!0,first:Ue,skip:k},h);yield{rows:re.rows.filter(Y=>!I.has(v(Y))&&I.add(v(Y))),problems:K,total:P?.activeWallets},N=re.rows.length===Ue}}let f={about:n,read:x,columns:[...$,...p.map(h=>m[h])]};return{grouping:r,isOneChain:o,across:a,metrics:m,all:p,leading:$,keyOf:v,variables:A,exported:f}}function z({title:e,by:n,where:r,order:s="OPERATIONS",money:o="SPEND"}){let{grouping:a,across:l,metrics:u,leading:c,keyOf:i,variables:d,exported:m}=Uo(n,r),p=Ye(),b=a.path?6:999,$=C(yr,{...d,orderBy:s,first:b+1,whole:!1}),v=u[s==="SPEND"?"OPERATIONS":s],A=[...c,v,u[l?"SPEND_USD":o]],x=a.path&&!!$.data?.rows.length&&t("a",{class:"more",href:p(a.path,r,{sort:s}),children:[($.data?.rows.length??0)>b?`These are the first ${b}. See all`:"See all columns"," \u2192"]});return t(Q,{half:!0,title:e,asked:$,tools:t(pe,{title:e,...m}),footer:x,children:({rows:f})=>t(ae,{rows:f.slice(0,b),columns:A,keyOf:i})})}var Qn=50;function It({title:e,by:n,where:r}){let{isOneChain:s,metrics:o,all:a,leading:l,keyOf:u,variables:c,exported:i}=Uo(n,r),{query:d,link:m,change:p}=G(),b=Y=>s||Y!=="SPEND"&&Y!=="GAS_COST",$=fe("sort",Object.keys(o)),v=b($)?$:"SPEND_USD",A=fe("order",["descending","ascending"]),x=Number(d.page??1),f=(x-1)*Qn;if(!Number.isInteger(x)||x<1||f>qn)throw new he(`There is no page \u201C${d.page}\u201D.`);let h={orderBy:v,ascending:A==="ascending",first:Qn+1,skip:f,whole:!0},I=C(yr,{...c,...h},{holds:!0}),P=C(No,{where:r},{enabled:n==="wallet"}).data?.operationStats,k=Y=>{let St={link:m({sort:Y,order:Y===v&&A==="descending"?"ascending":""}),order:Y===v?A:void 0};return{...o[Y],sort:b(Y)?St:void 0}},N=I.data?.rows.length??0,re=Y=>()=>p({page:Y>1?`${Y}`:""}),K=t(ir,{steps:[["Previous",x>1&&re(x-1)],["Next",N>Qn&&!I.isBusy&&re(x+1)]],children:N>0&&`${R(f+1)} to ${R(f+Math.min(N,Qn))}`}),Se=[P&&t("span",{class:"total faint",children:[R(P[0]?.activeWallets??0)," in all"]}),t("span",{class:"news"}),t(pe,{title:e,...i})];return t(Q,{title:e,asked:I,tools:Se,footer:K,children:({rows:Y})=>t(ae,{rows:Y.slice(0,Qn),columns:[...l,...a.map(k)],keyOf:u})})}var nl=g(`
  query Caps($chainId: ChainID!, $address: Address!) {
    paymaster(chainId: $chainId, address: $address) {
      watched
    }
    capProgress {
      ...CapRow
    }
  }
`);g(`
  fragment CapRow on CapProgress {
    chainId
    paymaster
    project
    cap
    unit
    allowed
    used
    wallet
    complete
    problems
  }
`);var tl=g(`
  query Violations($where: ViolationFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: policyViolations(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        chainId
        userOpHash
        blockTime
        sender
        actualGasCost
        rules
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`),rl={operation:"Per operation","wallet-day":"Per wallet and day",day:"Per day",month:"Per month",contract:"Contract not allowed","unknown-calls":"Calls unknown"},Qo=e=>e.replace(/^\S+/,n=>rl[n]??n).replace(" usd"," in dollars").replace(" operations"," in operations"),sl=.8,Ln=e=>Number(e.used)/(Number(e.allowed)||1);function ol({of:e}){let n=Number(e.used)>Number(e.allowed),r=n?"bad":Ln(e)>=sl?"warn":e.complete?"good":"plain";return t(y,{children:[t("progress",{class:r,value:Ln(e),"aria-label":"Used share"}),t(E,{tone:r,children:[n?"Passed: ":r==="warn"?"Near: ":"",Ie(Ln(e))]})]})}function Lo({of:e,value:n}){return e.unit==="wei"?t(X,{wei:n,chainId:e.chainId}):t(y,{children:e.unit==="usd"?be(Number(n)):`${R(Number(n))} operations`})}function al({of:e}){let{chains:n}=O(),r=[e.complete?"":"At least ",t(Lo,{of:e,value:e.used})];if(e.cap==="operation"||e.cap==="wallet-day"&&!e.wallet)return r;let s={chainIds:e.chainId?[e.chainId]:n.filter(({testnet:o})=>!o).map(({id:o})=>o),...cn(e.cap==="month"?"this-month":"today"),...e.paymaster?{paymaster:e.paymaster}:{watched:!0},project:e.project,sender:e.wallet};return t(_,{where:s,of:e.unit==="operations"?Number(e.used):void 0,children:r})}var gr=[w("Cap",e=>Qo(e.cap)),w("Of",e=>(e.project??"This paymaster")+(e.chainId?"":", all chains")),{title:"Use",show:e=>t(ol,{of:e})},{title:"Used",about:"the present UTC day or month, or today's largest operation or wallet. Projects count all watched paymasters.",style:"number",show:e=>t(al,{of:e}),csv:({used:e,allowed:n,unit:r,complete:s})=>({used:e,allowed:n,unit:r,complete:s})},{title:"Allowed",style:"number",show:e=>t(Lo,{of:e,value:e.allowed})},{...w("Wallet",e=>e.wallet),show:e=>e.wallet&&t(T,{id:e.wallet,kind:"wallet",chainId:e.chainId})}],il=[D("Operation","operation",e=>e.userOpHash),de("Time",e=>e.blockTime),D("Wallet","wallet",e=>e.sender),F("Gas cost",e=>e.actualGasCost),w("Broke",e=>e.rules.map(Qo).join(", "),"prose")];function Mo({chainId:e,address:n}){let r=C(nl,{chainId:e,address:n}),s={chainIds:[e],paymaster:n},o=q({fixed:s,names:[]}),{since:a,until:l}=o.where,u=r.data?.paymaster.watched,c=i=>u&&(i.chainId??e)===e&&(i.paymaster??n)===n;return t(y,{children:[t(M,{title:"Caps",asked:r,about:s,rows:({capProgress:i})=>i.filter(c).sort((d,m)=>Ln(m)-Ln(d)),columns:gr,empty:"It has no caps. Set them under paymasters: in the config file."}),u&&t(y,{children:[t(B,{filter:o}),t(me,{title:"Broken policies",question:tl,variables:{where:{...s,since:a,until:l}},keyOf:i=>i.userOpHash,columns:il,empty:"No operation passed a cap or called a contract outside the allowed list."})]})]})}var ll=g(`
  query ProjectCaps {
    capProgress {
      ...CapRow
    }
  }
`);function Wo({project:e}){let n=q(),{where:r}=n,s=C(ll,{});return t(y,{children:[t(U,{title:e}),s.data?.capProgress.length!==0&&t(M,{title:"Caps",asked:s,about:{project:e},rows:o=>o.capProgress,columns:gr}),t(B,{filter:n}),t(Oe,{where:r}),t(Ee,{where:r,title:"Operations over time"}),t(mn,{where:r}),t(ge,{title:"Latest operations",where:r,size:8}),t(z,{title:"Top apps",by:"app",where:r}),t(z,{title:"Top wallets",by:"wallet",where:r})]})}var ul=g(`
  query Companies($role: Role!, $where: TimeFilter) {
    companies(role: $role, where: $where, first: 1000) {
      chainId
      company
      operations
      failedOperations
      gasCost
    }
  }
`),cl=[w("Company",e=>e.company??"No known company"),ee,{...ye("Operations",e=>e.operations),about:"those of the whole UTC days that begin in the range."},ye("Failed",e=>e.failedOperations),F("Gas cost",e=>e.gasCost)];function _o({role:e,where:{chainIds:n,since:r,until:s}}){let o={chainIds:n,since:r,until:s},a=C(ul,{role:e,where:o},{holds:!0});return!a.error&&!a.data?.companies.some(({company:l})=>l)?null:t(M,{title:"By company",asked:a,about:o,rows:l=>l.companies,columns:cl})}function jo(){let e=q();return t(y,{children:[t(U,{title:"Operations"}),t(B,{filter:e}),t(Oe,{where:e.where,money:"gasCost"}),t(ge,{where:e.where})]})}function Vo(){let e=$e();return t(Ne,{of:{Bundlers:V("/bundlers",e),"Reverted bundles":V("/bundlers/reverted",e)}})}var dl={app:"APP",factory:"FACTORY",bundler:"BUNDLER"};function Mn({kind:e}){let n=q(),r=oe(ft(e)),s=!O().keyProject;return t(y,{children:[t(U,{title:r}),e==="bundler"&&t(Vo,{}),e==="wallet"&&s&&t(pr,{}),t(B,{filter:n}),t(It,{title:r,by:e,where:n.where},e),e!=="wallet"&&s&&n.set.length===0&&t(_o,{role:dl[e],where:n.where})]})}function Ho(){let e=q({names:["bundler","entryPoint","transactionHash","fromBlock","toBlock"]});return t(y,{children:[t(U,{title:"Bundlers"}),t(Vo,{}),t(B,{filter:e}),t(Bo,{where:e.where})]})}function Ot({kind:e,chain:n,id:r}){let s=Rn(),o=n==="all"?void 0:ce(s,n),a=ce(ue("The address"),r),l={[e==="factory"?"walletFactory":e]:a,...o&&{chainIds:[o]}},u=q({fixed:l}),{where:c}=u;return t(y,{children:[t(U,{title:xe(a,o)??oe(e),children:[t(E,{children:[oe(e),o&&[" on ",t(H,{id:o})]]}),t(T,{whole:!0,id:a,chainId:o}),e==="factory"&&t("span",{class:"faint",children:"All operations of the wallets that it deployed"})]}),t(B,{filter:u}),t(Oe,{where:c}),t(Ee,{where:c,title:"Operations over time",half:!1}),t(z,{title:"Who paid",by:"paymaster",where:c,money:"GAS_COST"}),t(z,{title:"Top wallets",by:"wallet",where:c,money:"GAS_COST"}),t(ge,{where:c})]})}function Ko(){let e=q({fixed:{deploys:!0}}),{where:n}=e;return t(y,{children:[t(U,{title:"Deployments",children:t("span",{class:"faint",children:"The operations that deployed their wallet"})}),t(B,{filter:e}),t(Ee,{where:n,title:"Wallets deployed",half:!1}),t(z,{title:"By factory",by:"factory",where:n,order:"DEPLOYMENTS"}),t(z,{title:"By wallet kind",by:"walletKind",where:n,order:"DEPLOYMENTS"}),t(ge,{title:"Deployments",where:n})]})}var pl=g(`
  query Operation($hash: Hash!) {
    userOperation(hash: $hash) {
      chainId
      blockNumber
      blockTime
      final
      transactionHash
      entryPointVersion
      sender
      walletKind
      factory
      nonceKey
      nonceSequence
      success
      failureKind
      revertMessage
      inferredFailure
      summary
      paymentType
      paymaster
      token
      tokenAmount
      tokenSymbol
      tokenUnits
      tokenAmountUsd
      actualGasCost
      actualGasUsed
      baseFee
      priorityFeePaid
      penaltyGasMin
      penaltyGasMax
      costUsd
      bundler
      callsStatus
      calls {
        chainId
        callIndex
        target
        value
        method
        selector
        arguments
        data
        isDelegateCall
      }
      transfers {
        standard
        token
        fromAddress
        toAddress
        tokenId
        amount
        symbol
        units
      }
    }
  }
`),ml={SPONSORED:"Sponsored: the wallet paid nothing",TOKEN:"A paymaster paid, and took a token",SELF:"The wallet paid",BUNDLER:"The bundler paid: the operation had no fee"},fn=e=>BigInt(e).toLocaleString("en-US"),hl=[w("Call",e=>e.callIndex+1),D("To","app",e=>e.target),w("Method",e=>(e.method??e.selector??"None")+(e.isDelegateCall?" (delegated)":"")),F("Value",e=>e.value,!0),{...w("Input",e=>e.arguments??e.data,"prose"),show:e=>t("code",{class:"clamp",tabIndex:0,children:e.arguments??e.data})}],fl=[D("Token",void 0,e=>e.token),w("Kind",e=>e.standard.replace("erc","ERC-")+(e.tokenId?` no. ${e.tokenId}`:"")),D("From",void 0,e=>e.fromAddress),D("To",void 0,e=>e.toAddress),{title:"Amount",style:"number",show:e=>e.standard==="erc20"?t(Je,{exact:!0,...e}):fn(e.amount),csv:e=>({amount_smallest_units:e.amount})}];function yl({of:e}){return e.failureKind==="prefund-too-low"?t(y,{children:"Its gas limits covered less than it used, so its calls were undone."}):e.inferredFailure==="out-of-gas"?t(y,{children:"Inferred from its gas: it probably ran out of it."}):e.inferredFailure?t(y,{children:"Inferred from its logs: the paymaster's postOp probably reverted."}):e.failureKind!=="post-op"?t(y,{children:"Its call reverted."}):t(y,{children:["The paymaster ",t(T,{id:e.paymaster,kind:"paymaster",chainId:e.chainId})," is the cause, and not the app: its postOp reverted, which undid the calls."]})}function gl(e){let{chainId:n}=e;return{Wallet:[t(T,{id:e.sender,kind:"wallet",chainId:n})," ",e.walletKind&&t(E,{children:e.walletKind})],"Deployed it with":e.factory&&t(T,{id:e.factory,kind:"factory",chainId:n}),Time:ne(e.blockTime),Block:[R(e.blockNumber)," on ",t(H,{id:n})," ",!e.final&&t(E,{tone:"warn",children:"Not final"})],Bundle:t(T,{id:e.transactionHash,kind:"bundle",chainId:n}),EntryPoint:`v${e.entryPointVersion}`,Nonce:e.nonceSequence+(e.nonceKey==="0"?"":` of key 0x${BigInt(e.nonceKey).toString(16)}`)}}function bl({penaltyGasMin:e,penaltyGasMax:n}){return e===null||n===null?null:n==="0"?"None":`${fn(e)} to ${fn(n)}, for limits left unused`}function wl(e){let{chainId:n}=e,r=s=>s!==null&&` (${be(s)})`;return{Payment:ml[e.paymentType],Paymaster:e.paymaster&&t(T,{id:e.paymaster,kind:"paymaster",chainId:n}),"Gas cost":[t(X,{exact:!0,wei:e.actualGasCost,chainId:n}),r(e.costUsd)],"Gas used":fn(e.actualGasUsed),"Of that, penalty":bl(e),"Base fee":e.baseFee&&`${fn(e.baseFee)} wei per gas`,Tip:e.priorityFeePaid&&`${fn(e.priorityFeePaid)} wei per gas`,"Token taken":e.tokenAmount&&[t(Je,{exact:!0,amount:e.tokenAmount,units:e.tokenUnits,symbol:e.tokenSymbol}),r(e.tokenAmountUsd)],Token:e.token&&t(T,{id:e.token,chainId:n}),Bundler:t(T,{id:e.bundler,kind:"bundler",chainId:n})}}function Go({id:e}){let n=ce(Pn("An operation's hash"),e),r=C(pl,{hash:n}),s=r.data?.userOperation,o=!O().keyProject,l=!!C(hr,{where:{hash:n},first:1,counts:!1},{enabled:o}).data?.page.nodes.length,u=l?"It was sent in a bundle that reverted, which cost its payer nothing. No indexed bundle has run it.":"No indexed operation has this hash. It may not be mined yet, or be outside the indexed blocks.",c={asked:{...r,error:null,problems:[]},about:{operation:n}};return t(y,{children:[t(U,{title:"Operation",children:[s?t(mr,{success:s.success}):l&&t(E,{tone:"bad",children:"Refused"}),t(T,{whole:!0,id:n,kind:"operation"})]}),s?.summary&&t("p",{class:"lead",children:t("bdi",{children:s.summary})}),s&&!s.success&&t("p",{class:"notice alarm",children:[t("b",{children:"It failed, and its gas was still charged."})," ",t(yl,{of:s})," ",s.revertMessage?["The reason given: ",t("q",{children:t("bdi",{children:s.revertMessage})})]:"No reason was given."]}),t(Q,{half:!!s,title:"Summary",asked:r,children:()=>s?t(Re,{of:gl(s)}):t("p",{class:"state",children:u})}),s&&t(y,{children:[t(Q,{half:!0,title:"Who paid what",...c,children:()=>t(Re,{of:wl(s)})}),t(M,{...c,title:s.success?"What it did":"What it tried",rows:()=>s.calls,columns:hl,empty:s.callsStatus==="empty"?"It asked its wallet to do nothing.":"Its calls could not be decoded."}),t(M,{...c,title:"Token transfers",rows:()=>s.transfers.map(i=>({...i,chainId:s.chainId})),columns:fl,empty:"It moved no tokens."})]}),l&&t(hn,{where:{hash:n}})]})}function zo(){let e=q(),{where:n}=e;return t(y,{children:[t(U,{title:"Overview"}),t(Io,{}),t(B,{filter:e}),t(Oe,{where:n}),t(Ee,{where:n,title:"Operations over time"}),t(Ao,{where:n}),t(mn,{where:n}),t(Po,{where:n}),t(ge,{title:"Latest operations",where:n,size:8}),t(z,{title:"Top paymasters",by:"paymaster",where:{hasPaymaster:!0,...n}}),t(z,{title:"Top apps",by:"app",where:n}),t(z,{title:"Top factories",by:"factory",where:n,order:"DEPLOYMENTS"}),t(z,{title:"Top bundlers",by:"bundler",where:n}),t(Cl,{where:n}),t(Il,{ids:[n.chainIds??[]].flat()})]})}var $l=g(`
  query Retention($where: OperationFilter, $weeks: Int!) {
    retention(where: $where, weeks: $weeks) {
      start
      wallets
      active
      problems
    }
  }
`);function Cl({where:e}){let n=Math.max(2,Math.min(12,Math.ceil(ln(e)/7)+1)),r=Array.from({length:n-1},(o,a)=>{let l=({active:i,wallets:d})=>a+1<i.length?(i[a+1]??0)/d:null,u=i=>l(i)!==null&&t("span",{class:"cohort",style:{"--share":`${45*(l(i)??0)}%`},children:Ie(l(i))}),c=a?void 0:"the share of them that sent an operation a week later. The last week is still running.";return{...w(`Week ${a+1}`,l,"number"),show:u,about:c}}),s=[w("Week of",o=>o.start.slice(0,10)),{...w("New wallets",o=>o.wallets,"number"),about:"those whose first operation is in that week and in the range, for its last 12 weeks at most.",show:({start:o,wallets:a})=>t(_,{where:{...e,...Ae(e,o,"WEEK")},and:{firstOperation:!0},of:a})},...r];return t(M,{title:"Weekly retention",asked:C($l,{where:e,weeks:n}),about:e,rows:o=>o.retention.filter(a=>a.wallets>0),columns:s,empty:"No wallet is known to have been new."})}var vl=e=>Sn(e)?`${qe(e.lagSeconds)} behind`:On(e)?"Loading history":"Up to date",kl=[w("Chain",e=>e.name??`Chain ${e.id}`),{title:"State",show:e=>t(E,{tone:Sn(e)?"bad":On(e)?"warn":"good",children:vl(e)})},{title:"Indexed",show:e=>[t("progress",{value:Dn(e),"aria-label":"Indexed share"}),Ie(Dn(e))]},{title:"Since",show:({indexedRanges:[e]})=>e&&(e.fromBlock?ne(e.fromTime):"The first block")},w("Head",e=>R(e.headBlock),"number"),{title:"Providers",style:"prose",show:({providers:e})=>e.map(({name:n,healthy:r})=>t("div",{children:[n," ",t(E,{tone:r?"good":"bad",children:r?"Healthy":"Failing"})]}))}];function Il({ids:e}){let{chains:n}=O();return t("section",{class:"panel","aria-label":"Chains",children:[t("h2",{children:"The chains now"}),t("div",{class:"body",children:t(ae,{rows:n.filter(({id:r})=>!e.length||e.includes(r)),columns:kl})})]})}var Ol=g(`
  query Verdicts($where: VerdictFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: verdicts(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        askedAt
        chainId
        sender
        nonce
        project
        code
        reason
        maxCost
        outcome
        userOpHash
      }
      pageInfo {
        ...Place
      }
    }
  }
`),Wn={REFUSED:["Refused","bad"],MINED:["Mined","good"],OPEN:["Still open","warn"],UNUSED:["Never used","plain"]},Sl=[de("Asked",e=>e.askedAt),{...w("Outcome",e=>Wn[e.outcome][0]),show:e=>t(E,{tone:Wn[e.outcome][1],children:Wn[e.outcome][0]})},D("Wallet","wallet",e=>e.sender),w("Project",e=>e.project),F("Most cost",e=>e.maxCost),D("Operation","operation",e=>e.userOpHash),w("Reason",e=>e.reason,"prose")];function Yo({where:e}){return t(me,{title:"Verdicts of the gate",question:Ol,variables:{where:e},keyOf:n=>`${n.askedAt} ${n.chainId} ${n.sender} ${n.nonce} ${n.code} ${n.maxCost}`,columns:Sl,empty:"The gate has given no such verdict."})}var Dl=g(`
  query VerdictCounts($where: VerdictFilter) {
    verdictCounts(where: $where) {
      allowed
      code
      verdicts
      wallets
      lastReason
    }
  }
`),Jo=g(`
  query NewWallets($chainId: ChainID!, $paymaster: Address!, $since: Time!, $until: Time, $lists: Boolean!) {
    newWallets(chainId: $chainId, paymaster: $paymaster, since: $since, until: $until) {
      app
      factory
      owner
      wallets
      operations
      spend
      addresses @include(if: $lists)
    }
  }
`),Pl=[w("Answer",e=>e.allowed?e.code?"Allowed all the same":"Allowed":"Refused"),w("Code",e=>e.code),ye("Verdicts",e=>e.verdicts),ye("Wallets",e=>e.wallets),w("Last reason",e=>e.lastReason,"prose")],Al=[D("App","app",e=>e.app),D("Factory","factory",e=>e.factory),D("Usual owner",void 0,e=>e.owner),ye("Operations",e=>e.operations),F("Spend",e=>e.spend)],br=e=>`${e.app} ${e.factory}`,Zo=Object.entries(Wn).map(([e,[n]])=>[e.toLowerCase(),n]);function Xo({chainId:e,address:n}){let r=q({fixed:{chainIds:[e],paymaster:n},names:["sender"],usual:"24h"}),{since:s,until:o,sender:a}=r.where,l=fe("outcome",["all",...Zo.map(([f])=>f)]),u=l==="all"?void 0:l.toUpperCase(),c={chainIds:[e],paymaster:n,since:s,until:o,sender:a,outcome:u},i=!a&&!u,d={chainId:e,paymaster:n,since:s??"1970-01-01T00:00:00Z",until:o},m=C(Dl,{where:c}),p=C(Jo,{...d,lists:!1},{enabled:i});async function*b(f,h){let{data:I,problems:P}=await we(Jo,{...d,lists:!0},h);yield{rows:I.newWallets.find(k=>br(k)===br(f))?.addresses??[],problems:P}}let $=({app:f,factory:h})=>({...f?{...r.where,app:f}:dn(r.where,"APP"),...h?{factory:h}:{deploys:!1},firstOperation:!0}),v=ye("Wallets",f=>f.wallets),A=en(v,f=>({where:$(f),of:f.wallets})),x={title:"For denied_wallets",show:f=>t(pe,{title:"New wallets",about:{...c,app:f.app,factory:f.factory},columns:[w("Wallet",h=>h)],read:h=>b(f,h)})};return t(y,{children:[t(B,{filter:r,children:t(te,{name:"outcome",label:"Outcome",value:l,choices:[["all","Any outcome"],...Zo]})}),i&&t(M,{title:"New wallets, by what they share",asked:p,about:c,rows:({newWallets:f})=>f.map(h=>({...h,chainId:e})),keyOf:br,columns:[A,...Al,x],empty:"It has paid for no new wallet."}),t(M,{title:"Allowed and refused",asked:m,about:c,rows:({verdictCounts:f})=>f,columns:Pl,empty:"The gate has given no such verdict. It is off without --gate-key."}),t(Yo,{where:c})]})}var xl=g(`
  query Ledger(
    $chainId: ChainID!
    $address: Address!
    $where: LedgerFilter
    $first: Int!
    $after: String
    $counts: Boolean!
  ) {
    page: depositLedger(chainId: $chainId, address: $address, where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        kind
        blockNumber
        logIndex
        blockTime
        entryPoint
        transactionHash
        amount
        balance
        drift
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`),ea=["STAKE","UNLOCK","STAKE_WITHDRAWAL"],wr={moves:["All that moved money",["DEPOSIT","WITHDRAWAL","CHARGE",...ea]],funding:["Top-ups and withdrawals",["DEPOSIT","WITHDRAWAL"]],charges:["Charges",["CHARGE"]],stakes:["Changes of stake",ea],checks:["Balance checks",["OBSERVATION"]]},Tl={DEPOSIT:"Top-up",OBSERVATION:"Balance check"},Rl=({kind:e,amount:n})=>n&&n!=="0"&&["CHARGE","WITHDRAWAL","STAKE_WITHDRAWAL"].includes(e)?`-${n}`:n;function na({chainId:e,address:n}){let r=q({fixed:{chainIds:[e]},names:["entryPoint"],isKept:!0}),s=fe("entries",Object.keys(wr)),{since:o,until:a,entryPoint:l}=r.where,u=(i,d)=>({...F(i,d),show:m=>t(X,{exact:!0,wei:d(m),chainId:e})}),c=[{...w("Entry",i=>i.kind.toLowerCase()),show:({kind:i})=>t(E,{tone:i==="DEPOSIT"?"good":"plain",children:Tl[i]??oe(i)})},de("Time",i=>i.blockTime),{...D("EntryPoint",void 0,i=>i.entryPoint),style:"minor"},{...w("Transaction",i=>i.transactionHash),show:i=>t(T,{id:i.transactionHash,kind:i.kind==="CHARGE"?"bundle":"transaction",chainId:e})},s==="checks"?u("Drift",i=>i.drift):u("Amount",Rl),u("Balance",i=>i.balance)];return t(y,{children:[t(B,{filter:r,children:t(te,{name:"entries",label:"Entries",value:s,choices:Object.entries(wr).map(([i,[d]])=>[i,d])})}),t(me,{title:"Ledger",question:xl,variables:{chainId:e,address:n,where:{since:o,until:a,entryPoint:l,kinds:wr[s][1]}},about:{chainIds:[e],paymaster:n,since:o,until:a,entryPoint:l,entries:s},keyOf:i=>[i.kind,i.entryPoint,i.blockNumber,i.transactionHash,i.logIndex,i.balance].join(),columns:c,empty:"No entry in the indexed blocks matches."})]})}function ta({alerts:[e,...n],isShort:r,tone:s,watched:o}){return e?oe(e.kind)+(n.length?` +${n.length}`:""):r?"Short runway":o?s==="good"?"Fine":"Not known":"Not watched"}var $r=[{...w("State",ta),show:e=>t(E,{tone:e.tone==="good"&&!e.watched?"plain":e.tone,children:ta(e)})},{...w("EntryPoint",e=>e.entryPoint),show:Un},{...w("Runway days",e=>e.runwayDays),title:"Runway",show:ur},F("Balance",e=>e.balance),{...F("Burn a day",e=>e.burnPerDay),about:"the highest of the last hour's, day's and week's rates. The runway assumes it."},{...F("Top-up",e=>e.topUp,!0),about:"what an alert would advise: 30 days or more at the usual rate, without a burst, and twice its min_balance."},{...w("Empty at",e=>e.emptyAt,"minor"),show:e=>e.emptyAt?ne(e.emptyAt):"\u2013"}];function ra(){let e=$e();return t(y,{children:[t(U,{title:"Paymasters"}),t(Ne,{of:{Deposits:V("/paymasters",e),Spend:V("/paymasters/spend",e)}})]})}function sa(){let e=q({usual:null,names:[]}),{chainIds:n}=e.where;return t(y,{children:[t(ra,{}),t(B,{filter:e}),t(M,{title:"Deposits, worst first",asked:C(bt,{chainIds:n}),about:{chainIds:n},rows:({paymasters:r,alerts:s})=>pn(r,s.nodes),keyOf:r=>r.key,columns:[D("Paymaster","paymaster",r=>r.address),ee,...$r],empty:"No paymaster has been seen in the indexed blocks."})]})}function oa(){let e=q();return t(y,{children:[t(ra,{}),t(B,{filter:e}),t(It,{title:"Paymasters",by:"paymaster",where:e.where})]})}var El=g(`
  query Balance(
    $chainId: ChainID!
    $address: Address!
    $entryPoint: Address!
    $interval: Interval!
    $since: Time
    $until: Time
  ) {
    history: balanceHistory(chainId: $chainId, address: $address, interval: $interval, since: $since, until: $until) {
      start
      entryPoint
      balance
      problems
    }
    topUps: depositLedger(
      chainId: $chainId
      address: $address
      first: 1000
      where: { kinds: [DEPOSIT], entryPoint: $entryPoint, since: $since, until: $until }
    ) {
      nodes {
        blockTime
        balance
      }
    }
  }
`),aa=864e5;function ia({deposit:e,span:{since:n,until:r}}){let{chainId:s,address:o,entryPoint:a,balance:l,burnPerDay:u,runwayDays:c}=e,{coinOf:i,inCoinsOf:d}=O(),m=ln({since:n,until:r})<32?"HOUR":"DAY",p=C(El,{chainId:s,address:o,entryPoint:a,interval:m,since:n,until:r}),b=Math.ceil(Date.now()/6e4)*6e4,$=(k,N)=>({x:k,y:N===null?null:d(s,N)}),v=p.data?.history.filter(k=>k.entryPoint===a)??[],A=p.data?.topUps.nodes.map(k=>$(Date.parse(k.blockTime),k.balance))??[],x=v.map(k=>$(Math.min(b,Date.parse(Tn(k.start,m))),k.balance)).concat(A).sort((k,N)=>k.x-N.x),f=[];if(!r&&l!==null&&u!==null&&c!==null){let k=Math.min(c,Math.max(1,(b-(x[0]?.x??b))/aa)),N=Math.max(0,d(s,l)-k*d(s,u));f.push($(b,l),{x:b+k*aa,y:N})}let h=k=>({borderWidth:2,borderColor:je(k),backgroundColor:je(k)}),I={type:"line",data:{datasets:[{...h(1),label:"Top-ups",data:A,showLine:!1,pointStyle:"triangle",pointRadius:6},{...h(0),label:`Balance (${i(s)})`,data:x,stepped:"before",fill:!0,pointRadius:0,backgroundColor:`${je(0)}26`},{...h(4),label:"At the present burn",data:f,borderDash:[5,4],pointRadius:2}]},options:{interaction:{mode:"nearest",intersect:!1},scales:{x:Yn("hour"),y:{beginAtZero:!0,ticks:{maxTicksLimit:6,callback:k=>Fe(Number(k))}}},plugins:{tooltip:{callbacks:{label:k=>`${k.dataset.label}: ${Fe(k.parsed.y??0)}`}}}}};return t(Q,{title:"Balance",asked:p,tools:t(pe,{title:"Balance",about:{chainIds:[s],paymaster:o,entryPoint:a,since:n,until:r},read:()=>[{rows:v,problems:p.problems}],columns:[{title:"Balance",csv:({start:k,balance:N})=>({start:k,closing_balance_wei:N})}]}),children:()=>x.length?t(Jn,{tall:!0,config:I,about:"The balance over time. The CSV has its numbers."}):t("p",{class:"state",children:"No balance is known in this range."})})}function la(e){let{chainId:n,address:r}=e,s=C($o,{chainId:n,address:r},{everyMs:5e3}),o=q({fixed:{chainIds:[n]},names:[],isKept:!0}),{query:a}=G(),l=s.data?pn([s.data.paymaster],s.data.alerts.nodes):[],u=l.find(i=>i.entryPoint===a.entryPoint)??l[0],c=s.data?.paymaster.watched?t("a",{class:"more",href:V("/alerts",{paymaster:r}),children:"Its alerts and their history \u2192"}):s.data&&t("p",{class:"more faint",children:"It is not watched, so it has no alerts. Add it with --watch."});return t(y,{children:[t(Q,{title:"Needs attention",asked:s,footer:c,children:({paymaster:i,alerts:d})=>t(cr,{deposits:l,alerts:d.nodes.filter(m=>i.watched&&lr(m,e))})}),s.data&&t(M,{title:"Deposits",asked:s,about:{chainIds:[n],paymaster:r},rows:()=>l,keyOf:i=>i.key,columns:$r,empty:"This address has no deposit in the indexed blocks."}),u&&t(y,{children:[t(B,{filter:o,children:l.length>1&&t(te,{name:"entryPoint",label:"EntryPoint",value:u.entryPoint,choices:l.map(i=>[i.entryPoint,`EntryPoint ${Un(i)}`])})}),t(ia,{deposit:u,span:o.where})]})]})}var Fl=g(`
  query GasBreakdown($where: OperationFilter, $by: Role) {
    gasBreakdown(where: $where, by: $by) {
      chainId
      address
      operations
      gasCost
      execution
      preVerification
      penalties
      unknown
      tips
    }
  }
`),_n=(e,n,r)=>({...F(e,n),about:r}),ql=[_n("Execution",e=>e.execution,"validation, calls and postOp."),_n("Pre-verification",e=>e.preVerification,"what the bundler asks for its overhead."),_n("Penalties",e=>e.penalties,"the least that was charged for gas limits left unused."),_n("Not split",e=>e.unknown,"operations whose calldata is unknown, or that lost their whole prefund."),_n("Of all that, tips",e=>e.tips,"the share above the base fee.")],Bl=[["all","In all"],["bundler","The 50 costliest bundlers"],["app","The 50 costliest apps"]];function ua({where:e}){let n=fe("gas",["all","bundler","app"]),r=n==="all"?void 0:n,s=r&&(r==="app"?"APP":"BUNDLER"),o=C(Fl,{where:e,by:s}),a=({address:d})=>!r||!s?e:d?{...e,[r]:d}:dn(e,s),l=ye("Operations",d=>d.operations),u=F("Spend",d=>d.gasCost),c=[en(l,d=>({where:a(d),of:d.operations})),en(u,d=>({where:a(d)}))],i=r?[D(r==="app"?"App":"Bundler",r,d=>d.address,"None")]:[];return t(M,{title:"What the gas was for",asked:o,about:e,tools:t(te,{name:"gas",label:"Split the gas",value:n,choices:Bl}),rows:d=>d.gasBreakdown,columns:[...i,...c,...ql]})}function ca({chainId:e,address:n}){let r=q({fixed:{chainIds:[e],paymaster:n}}),{where:s}=r,o=O().projects.length>1;return t(y,{children:[t(B,{filter:r}),t(Oe,{where:s}),t(mn,{where:s}),t(Ee,{where:s,title:"Operations over time"}),t(z,{title:"Who it pays for",by:"wallet",where:s,order:"SPEND"}),t(z,{title:"What it pays for",by:"app",where:s,order:"SPEND"}),o&&t(z,{title:"By project",by:"project",where:s,order:"SPEND"}),t(z,{title:"By the wallet's factory",by:"factory",where:s,order:"SPEND"}),t(z,{title:"By bundler",by:"bundler",where:s,order:"SPEND"}),t(ua,{where:s}),r.set.every(a=>a==="token")&&t(Ul,{where:s})]})}var Nl=g(`
  query Margins($where: TokenMarginFilter, $byDay: Boolean!) {
    tokenMargins(where: $where, byDay: $byDay) {
      day
      chainId
      token
      symbol
      operations
      revenue
      revenueUnits
      gasCost
      revenueUsd
      gasCostUsd
      marginUsd
      unpricedOperations
      problems
    }
  }
`);function Ul({where:e}){let n=fe("margins",["token","day"]),{chainIds:r,paymaster:s,token:o,since:a,until:l}=e,u={where:{chainIds:r,paymaster:s,token:o,since:a,until:l},byDay:n==="day"},c=C(Nl,u,{holds:!0});if(!c.error&&!c.data?.tokenMargins.length)return null;let i=({day:p,token:b})=>({...e,...p&&Ae(e,p,"DAY"),...b?{token:b}:{unknown:["TOKEN"]},paymentType:"TOKEN"}),d=[...n==="day"?[w("Day",p=>p.day?.slice(0,10))]:[],D("Token",void 0,p=>p.token,"Unknown"),{...w("Operations",p=>p.operations,"number"),show:p=>t(_,{where:i(p),of:p.operations})},{title:"Revenue",about:"what it took in the token.",style:"number",show:p=>t(Je,{amount:p.revenue,units:p.revenueUnits,symbol:p.symbol}),csv:p=>({revenue_smallest_units:p.revenue,revenue_units:p.revenueUnits})},F("Gas cost",p=>p.gasCost),gt("Revenue in dollars",p=>p.revenueUsd),gt("Gas in dollars",p=>p.gasCostUsd),{...gt("Margin",p=>p.marginUsd),about:"revenue less gas, each charge at its own time."},{title:"Dollars cover",show:p=>p.unpricedOperations?`Only ${R(p.operations-p.unpricedOperations)} of them`:"All",csv:p=>({unpriced_operations:p.unpricedOperations})}],m=[["token","By token"],["day","By day"]];return t(M,{title:"Token margins",asked:c,about:u.where,tools:t(te,{name:"margins",label:"Split the margins",value:n,choices:m}),rows:p=>p.tokenMargins,columns:d})}var Ql=g(`
  query Statement($paymaster: Address!, $month: String!, $chainIds: [ChainID!]) {
    statement(paymaster: $paymaster, month: $month, chainIds: $chainIds, partial: true) {
      complete
      problems
      notes
      closedAt
      differences {
        ...Difference
      }
      history {
        action
        at
        reason
      }
      lines {
        chainId
        project
        operations
        failedOperations
        spend
        failedSpend
        coin
        spendCoins
        spendUsd
        unpricedOperations
        tokenOperations
        tokenRevenueUsd
        unpricedTokenOperations
        costUsd
        markupPercent
        billedUsd
      }
      tokens {
        chainId
        project
        token
        symbol
        decimals
        operations
        revenue
        revenueUnits
        revenueUsd
        unpricedOperations
      }
      deposits {
        chainId
        entryPoint
        opening
        topUps
        withdrawals
        charges
        closing
        reason
      }
    }
  }
`);function da(e,n){let r=s=>e.reduce((o,a)=>o+s(a),0);return{chainId:n,operations:r(s=>s.operations),failedOperations:r(s=>s.failedOperations),spend:n?`${e.reduce((s,o)=>s+BigInt(o.spend??0),0n)}`:void 0,cents:e.some(s=>s.cents===null)?null:r(s=>s.cents??0),billedCents:e.some(s=>s.billedCents===null)?null:r(s=>s.billedCents??0)}}function Ll({of:e,where:n}){let r=i=>i===null?null:Math.round(+`${i}e2`),s=i=>i===null?"No price":We(i/100),o=e.map(i=>({...i,cents:r(i.costUsd),billedCents:r(i.billedUsd)})),a=[...Map.groupBy(o,i=>i.chainId)],l=a.map(([i,d])=>da(d,i));a.length>1&&l.push(da(o));let u=({chainId:i,project:d})=>({...n,project:d,...i&&{chainIds:[i]}}),c=[{title:"Chain",show:({chainId:i})=>i?t(H,{id:i}):"All chains"},{title:"Project",show:({project:i})=>t("bdi",{children:i??"Total"})},{title:"Operations",style:"number",show:i=>t(_,{where:u(i),of:i.operations})},{title:"Of them failed",style:"number",show:i=>t(_,{where:u(i),and:{success:!1},of:i.failedOperations})},{title:"Spend",style:"number",show:i=>i.spend&&t(_,{where:u(i),children:t(X,{exact:!0,wei:i.spend,...i})})},{title:"In dollars",style:"number",show:({cents:i})=>s(i)}];return e.some(i=>i.markupPercent!=="0")&&c.push({title:"Markup",style:"number",show:({markupPercent:i})=>i&&`${i}%`},{title:"Billed",style:"number",show:({billedCents:i})=>s(i)}),t(ae,{rows:o,totals:l,columns:c,empty:"It paid for no operation that is stored."})}function Ml({of:e,where:n}){let r=({chainId:a,project:l,token:u})=>({...n,chainIds:[a],project:l,paymentType:"TOKEN",...u?{token:u}:{unknown:["TOKEN"]}}),s=({revenueUsd:a,unpricedOperations:l})=>a===null?"No price":We(a)+(l?`, and ${R(l)} without a price`:""),o=[ee,w("Project",a=>a.project),D("Token",void 0,a=>a.token,"Unknown"),{title:"Operations",style:"number",show:a=>t(_,{where:r(a),of:a.operations})},{title:"Revenue",style:"number",show:a=>t(Je,{exact:!0,amount:a.revenue,units:a.revenueUnits,symbol:a.symbol})},{title:"In dollars",style:"number",show:s}];return t(ae,{rows:e,columns:o})}var Wl=[ee,D("EntryPoint",void 0,e=>e.entryPoint),F("Opening",e=>e.opening,!0),F("Top-ups",e=>e.topUps,!0),F("Withdrawals",e=>e.withdrawals,!0),F("Charges",e=>e.charges,!0),F("Closing",e=>e.closing,!0)],_l=e=>e.replace(/[A-Z]/g,n=>`_${n.toLowerCase()}`);function pa({chainId:e,address:n}){let{chains:r,nameOf:s}=O(),[o,a]=Ct(),l=fe("chains",["this","all"]),u=l==="all"?void 0:[e],c=C(Ql,{paymaster:n,month:o,chainIds:u},{everyMs:!1}),i={chainIds:u,paymaster:n,...Ae({},`${o}-01T00:00:00Z`,"MONTH")},d=(p,b)=>{let $={month:o,paymaster:n,complete:c.data?.statement.complete},v=A=>Object.fromEntries(Object.entries({...$,...A}).map(([x,f])=>[_l(x),f]));return t("header",{children:[t("h3",{children:p}),t(pe,{title:`Statement ${o} ${p}`,about:{chainIds:u,paymaster:n},columns:[{title:p,csv:v}],read:()=>[{rows:b,problems:c.problems}]})]})},m=[["this",s(e)],["all","All chains"]];return t(y,{children:[t("div",{class:"controls",children:[a,r.length>1&&t(te,{name:"chains",label:"Chains",value:l,choices:m}),t("button",{onClick:()=>print(),children:"Print"})]}),t(Q,{title:`Statement for ${o}`,asked:{...c,problems:[]},children:({statement:p})=>t("div",{class:"statement",children:[t(vt,{of:p,children:[Te(i),", UTC, on ",l==="all"?"all chains":s(e),". Dollars are at each operation's time."]}),d("Spend",p.lines.map(b=>({...b,closed:p.closedAt!==null}))),t(Ll,{of:p.lines,where:i}),p.tokens.length>0&&[d("Token revenue",p.tokens),t(Ml,{of:p.tokens,where:i})],d("Deposits",p.deposits),t(ae,{rows:p.deposits,columns:Wl,empty:"It had no deposit."}),[...new Set([...p.notes,...p.deposits.map(({reason:b})=>b)])].map(b=>b&&t("p",{class:"faint",children:b})),p.history.map(({action:b,at:$,reason:v})=>v&&t("p",{class:"faint",children:["It was ",b," at ",ne($),": ",t("bdi",{children:v})]})),t(kt,{of:p.differences})]})})]})}function jl({chainId:e,address:n}){let r=q({fixed:{chainIds:[e],paymaster:n}});return t(y,{children:[t(B,{filter:r}),t(ge,{where:r.where})]})}function Vl({chainId:e,address:n}){let r=q({fixed:{chainIds:[e],paymaster:n},names:["sender"]}),{chainIds:s,paymaster:o,sender:a,since:l,until:u}=r.where;return t(y,{children:[t(B,{filter:r}),t(hn,{where:{chainIds:s,paymaster:o,sender:a,since:l,until:u}})]})}var ma=Object.entries({now:la,spend:ca,operations:jl,refused:Vl,ledger:na,caps:Mo,gate:Xo,statements:pa});function ha({chain:e,id:n,part:r="now"}){let s=ce(Rn(),e),o=ce(ue("A paymaster's address"),n),a=xe(o,s),l=$e(),u=ma.find(([i])=>i===r)?.[1];if(!u)throw new he(`A paymaster's page has no part \u201C${r}\u201D.`);let c=i=>V(`/paymasters/${s}/${o}${i==="now"?"":`/${i}`}`,l);return t(y,{children:[t(U,{title:a??"Paymaster",children:[t(E,{children:["Paymaster on ",t(H,{id:s})]}),t(T,{whole:!0,id:o,chainId:s})]}),t(Ne,{of:Object.fromEntries(ma.map(([i])=>[oe(i),c(i)]))}),t(u,{chainId:s,address:o})]})}var Hl=g(`
  query Search($text: String!) {
    search(text: $text) {
      kind
      id
      chainId
    }
  }
`),fa={OPERATION:["An operation","operation"],REFUSED_OPERATION:["An operation that was refused on chain","operation"],BUNDLE:["A bundle","bundle"],REVERTED_BUNDLE:["A bundle that reverted","bundle"],WALLET:["A wallet","wallet"],OWNED_WALLET:["A wallet that this address owns","wallet"],PAYMASTER:["A paymaster","paymaster"],FACTORY:["A factory","factory"],BUNDLER:["A bundler","bundler"],APP:["An app","app"],ENTRY_POINT:["An EntryPoint, the contract that runs operations and holds deposits"],ADDRESS:["An address with no role in the indexed blocks","wallet"]};function ya({kind:e,id:n,chainId:r}){let s=fa[e][1];return s?En(s,n,r):V("/operations",{entryPoint:n})}var Kl=[{title:"Name",show:e=>t(T,{id:e.id,chainId:e.chainId,link:ya(e)})},{title:"What it is",style:"prose",show:e=>fa[e.kind][0]},{title:"Chain",show:e=>e.chainId?t(H,{id:e.chainId}):"Any"}];function ga(){let{route:e}=le(),n=G().query.q??"",r=C(Hl,{text:n},{everyMs:!1}),[s,o]=r.isFresh?r.data?.search??[]:[],a=s&&!o&&!["OWNED_WALLET","ENTRY_POINT"].includes(s.kind)&&ya(s);J(()=>{a&&e(a,!0)},[a]);let l="Nothing was found. Try a whole operation hash, transaction hash or address, or part of a name.";return t(y,{children:[t(U,{title:"Search",children:t("bdi",{class:"faint",children:n})}),t(Q,{title:"Results",asked:r,children:({search:u})=>t(ae,{rows:u,columns:Kl,empty:l})})]})}var Gl=g(`
  query Wallet($address: Address!) {
    wallet(address: $address) {
      allChains {
        chainId
        address
        status
        operationCount
        walletKind
        factory
        deployedAt
        lastSeen
        owners
        threshold
        modules
        guardians
        delegate
        knownAsOf
        problems
      }
    }
  }
`);function wa({id:e}){let n=ce(ue("A wallet's address"),e),r=q({fixed:{sender:n},usual:"all"}),{where:s}=r,{nameOf:o}=O(),a=C(Gl,{address:n}),l=a.data?.wallet.allChains??[],u=l.filter(i=>i.status!=="NOT_SEEN_DEPLOYED"),c=l.filter(i=>!u.includes(i)).map(({chainId:i})=>o(i));return t(y,{children:[t(U,{title:xe(n)??"Wallet",children:[t(T,{whole:!0,id:n,chainId:u[0]?.chainId}),t(Jl,{address:n})]}),t(Q,{title:"On each chain",asked:a,children:()=>[t("div",{class:"columns",children:u.map(i=>t(zl,{...i}))}),c.length>0&&t("p",{class:"faint",children:["No indexed operation on ",c.join(", "),". It may be counterfactual there."]})]}),t(B,{filter:r}),t(Oe,{where:s,money:"gasCost"}),t(ge,{title:"History",where:s}),u.some(i=>i.walletKind==="safe"||i.operationCount===0)&&t(To,{address:n}),t(z,{title:"Who paid for it",by:"paymaster",where:s,money:"GAS_COST"}),t(z,{title:"What it called",by:"app",where:s,money:"GAS_COST"})]})}function zl(e){let{chainId:n}=e,[r]=O().byId(n)?.indexedRanges??[],s=l=>l.length>0&&l.map(u=>t("div",{children:[u.length>42&&"Passkey ",t(T,{id:u,chainId:u.length>42?null:n})]})),o=r?.fromBlock?` Blocks before ${ne(r.fromTime)} are not indexed.`:"",a=e.deployedAt?t(Ze,{time:e.deployedAt}):`Not by an indexed operation.${o}`;return t("div",{children:[t("h3",{children:[t(H,{id:n})," ",t(E,{children:e.status==="DELEGATED"?"Delegated by EIP-7702":"Deployed"})]}),t(Re,{of:{Kind:e.walletKind??"Unknown",Operations:t(_,{where:{chainIds:[n],sender:e.address},of:e.operationCount}),"Last active":t(Ze,{time:e.lastSeen}),Deployed:(e.deployedAt||!e.delegate)&&a,Factory:e.factory&&t(T,{id:e.factory,kind:"factory",chainId:n}),Delegate:e.delegate&&t(T,{id:e.delegate,chainId:n}),Owners:s(e.owners)||"Unknown","Must sign":e.threshold,Modules:s(e.modules)||"None seen",Guardians:s(e.guardians),"Known as of":e.knownAsOf&&ne(e.knownAsOf)}})]})}var Yl=g(`
  query Names($address: Address!) {
    wallet(address: $address) {
      names {
        system
        status
        name
      }
    }
  }
`),ba={ENS:"ENS",BASENAMES:"Basenames",D3:"D3"};function Jl({address:e}){let{data:n}=C(Yl,{address:e},{everyMs:r=>r?.wallet.names.some(({status:s})=>s==="PENDING")?400:6e4});return n?.wallet.names.map(({system:r,status:s,name:o})=>s==="FOUND"?t("span",{children:[t("bdi",{children:o})," ",t(E,{children:ba[r]})]}):s==="UNAVAILABLE"&&t("span",{class:"faint",children:[ba[r]," did not answer."]}))}var Zl=Vt(()=>import("./page-CYWNAOHG.js"));function Xl(){throw new he("There is no such page.")}function eu(){let{keyProject:e}=O();return e?t(Wo,{project:e}):t(zo,{})}function nu(){return t(Kt,{onRouteChange:()=>document.querySelector("main")?.focus({preventScroll:!0}),children:[t(j,{path:"/",component:eu}),t(j,{path:"/bills",component:Fo}),t(j,{path:"/alerts",component:So}),t(j,{path:"/paymasters",component:sa}),t(j,{path:"/paymasters/spend",component:oa}),t(j,{path:"/paymasters/:chain/:id/:part?",component:ha}),t(j,{path:"/operations",component:jo}),t(j,{path:"/operations/:id",component:Go}),t(j,{path:"/bundles/:id",component:qo}),t(j,{path:"/deployments",component:Ko}),t(j,{path:"/wallets",component:Mn,kind:"wallet"}),t(j,{path:"/wallets/delegations",component:xo}),t(j,{path:"/wallets/:id",component:wa}),t(j,{path:"/apps",component:Mn,kind:"app"}),t(j,{path:"/apps/:chain/:id",component:Ot,kind:"app"}),t(j,{path:"/factories",component:Mn,kind:"factory"}),t(j,{path:"/factories/:chain/:id",component:Ot,kind:"factory"}),t(j,{path:"/bundlers",component:Mn,kind:"bundler"}),t(j,{path:"/bundlers/reverted",component:Ho}),t(j,{path:"/bundlers/:chain/:id",component:Ot,kind:"bundler"}),t(j,{path:"/search",component:ga}),t(j,{path:"/sql",component:Zl}),t(j,{default:!0,component:Xl})]})}function tu({children:e}){let{url:n,path:r}=le(),[s,o]=Or();return J(o,[n]),s?t(y,{children:[t(U,{title:s instanceof he?"This link does not work":"This page could not be shown"}),t("p",{class:"notice",role:"alert",children:[Gn(s)," ",n===r?t("a",{href:"/",children:"Go to the overview"}):t("a",{href:r,children:"Open the page without its choices"})]})]}):e}function ru(){let{chains:e,nameOf:n}=O(),r=e.filter(Sn).map(o=>`${n(o.id)} by ${qe(o.lagSeconds)}`),s=e.filter(On).map(o=>`${n(o.id)}: ${Ie(Dn(o))}`);return t(y,{children:[r.length>0&&t("p",{class:"notice alarm",role:"status",children:["The index is behind, so the newest operations are missing: ",r.join(", "),"."]}),s.length>0&&t("p",{class:"notice",role:"status",children:["History is still loading, so totals may be too low. Blocks stored on ",s.join(", "),"."]})]})}function su(){let e=C(Gt,{},{everyMs:3e3,waitMs:8e3}),{data:n,error:r}=e,s=le().path!=="/sql",o=t(tu,{children:t(nu,{})});return s&&r instanceof He&&r.code==="UNAUTHENTICATED"?t("main",{id:"content",tabIndex:-1,children:t(Dr,{title:"This opscope needs an API key",label:"API key",children:Kn.isSet()?"That key was not accepted.":"Whoever runs it set one with --api-key."})}):(s&&!n&&(o=!r&&t("p",{class:"state",children:"Loading\u2026"})),s&&n?.chains.length===0&&(o=t("p",{class:"state",children:"Waiting for a node to answer. If this stays, see opscope's log, and check its --rpc."})),t(Yt.Provider,{value:n??zt,children:t("main",{id:"content",tabIndex:-1,class:s&&r?"stale":void 0,children:[s&&t(nr,{asked:{...e,retry:()=>{In.refetchQueries({type:"active"})}}}),t(ru,{}),o]})}))}function ou(){let{route:e}=le(),n=!!C(Gt,{},{everyMs:!1,enabled:!1}).data?.keyProject,r=s=>{let o=Ar(s);o&&n?e(o.length>42?`/operations/${encodeURIComponent(o)}`:V("/operations",{sender:o})):o&&e(V("/search",{q:o}))};return t(Pr,{kept:V("",$e()),isCustomer:n,children:t("form",{role:"search",onSubmit:r,children:t("input",{type:"search","aria-label":"Search",placeholder:n?"Operation or wallet":"Hash, address or name",maxLength:200})})})}function $a(){return t(Et,{client:In,children:t(an,{scope:/^\/(?!playground)/,children:[t("a",{class:"skip",href:"#content",children:"Skip to the content"}),t(ou,{}),t(su,{})]})})}kr(Ce($a,{}),document.body);
