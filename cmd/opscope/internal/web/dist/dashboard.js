import{a as Lt,b as vr,c as T,d as kr,e as Ce,f as Ee,g as Ir,h as Qt,i as Qe,j as Ie,k as Fe,l as ee,m as Me,n as re,o as In,p as dt,q as Or,r as _e,s as Mt,t as _t}from"./chunk-KOLF7EYK.js";import{a as Cr}from"./chunk-KPPRNCYH.js";import{h as Sr}from"./chunk-CVFR77HE.js";import{a as ct,b as be,c as Cn,d as g,e as fr,f as yr,g as we,h as ne,i as vn,j as z,k as ut,l as oe,m as kn,n as gr,o as $e,p as br,q as n,r as Ut,t as wr,u as $r}from"./chunk-GZIC4LJK.js";import"./chunk-SWAU5IPJ.js";import{a as ca,c as ua}from"./chunk-OOJM4CTU.js";var eo=ca((rd,Xs)=>{"use strict";var Fa=(function(){function e(r,s){if(typeof r!="function")throw new TypeError("DataLoader must be constructed with a function which accepts "+("Array<key> and returns Promise<Array<value>>, but got: "+r+"."));this._batchLoadFn=r,this._maxBatchSize=Ua(s),this._batchScheduleFn=La(s),this._cacheKeyFn=Qa(s),this._cacheMap=Ma(s),this._batch=null,this.name=_a(s)}var t=e.prototype;return t.load=function(s){if(s==null)throw new TypeError("The loader.load() function must be called with a value, "+("but got: "+String(s)+"."));var o=qa(this),a=this._cacheMap,l;if(a){l=this._cacheKeyFn(s);var c=a.get(l);if(c){var u=o.cacheHits||(o.cacheHits=[]);return new Promise(function(d){u.push(function(){d(c)})})}}o.keys.push(s);var i=new Promise(function(d,m){o.callbacks.push({resolve:d,reject:m})});return a&&a.set(l,i),i},t.loadMany=function(s){if(!Zs(s))throw new TypeError("The loader.loadMany() function must be called with Array<key> "+("but got: "+s+"."));for(var o=[],a=0;a<s.length;a++)o.push(this.load(s[a]).catch(function(l){return l}));return Promise.all(o)},t.clear=function(s){var o=this._cacheMap;if(o){var a=this._cacheKeyFn(s);o.delete(a)}return this},t.clearAll=function(){var s=this._cacheMap;return s&&s.clear(),this},t.prime=function(s,o){var a=this._cacheMap;if(a){var l=this._cacheKeyFn(s);if(a.get(l)===void 0){var c;o instanceof Error?(c=Promise.reject(o),c.catch(function(){})):c=Promise.resolve(o),a.set(l,c)}}return this},e})(),Na=typeof process=="object"&&typeof process.nextTick=="function"?function(e){Jn||(Jn=Promise.resolve()),Jn.then(function(){process.nextTick(e)})}:typeof setImmediate=="function"?function(e){setImmediate(e)}:function(e){setTimeout(e)},Jn;function qa(e){var t=e._batch;if(t!==null&&!t.hasDispatched&&t.keys.length<e._maxBatchSize)return t;var r={hasDispatched:!1,keys:[],callbacks:[]};return e._batch=r,e._batchScheduleFn(function(){Ba(e,r)}),r}function Ba(e,t){if(t.hasDispatched=!0,t.keys.length===0){Xn(t);return}var r;try{r=e._batchLoadFn(t.keys)}catch(s){return Zn(e,t,new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function "+("errored synchronously: "+String(s)+".")))}if(!r||typeof r.then!="function")return Zn(e,t,new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did "+("not return a Promise: "+String(r)+".")));r.then(function(s){if(!Zs(s))throw new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did "+("not return a Promise of an Array: "+String(s)+"."));if(s.length!==t.keys.length)throw new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did not return a Promise of an Array of the same length as the Array of keys."+(`

Keys:
`+String(t.keys))+(`

Values:
`+String(s)));Xn(t);for(var o=0;o<t.callbacks.length;o++){var a=s[o];a instanceof Error?t.callbacks[o].reject(a):t.callbacks[o].resolve(a)}}).catch(function(s){Zn(e,t,s)})}function Zn(e,t,r){Xn(t);for(var s=0;s<t.keys.length;s++)e.clear(t.keys[s]),t.callbacks[s].reject(r)}function Xn(e){if(e.cacheHits)for(var t=0;t<e.cacheHits.length;t++)e.cacheHits[t]()}function Ua(e){var t=!e||e.batch!==!1;if(!t)return 1;var r=e&&e.maxBatchSize;if(r===void 0)return 1/0;if(typeof r!="number"||r<1)throw new TypeError("maxBatchSize must be a positive number: "+r);return r}function La(e){var t=e&&e.batchScheduleFn;if(t===void 0)return Na;if(typeof t!="function")throw new TypeError("batchScheduleFn must be a function: "+t);return t}function Qa(e){var t=e&&e.cacheKeyFn;if(t===void 0)return function(r){return r};if(typeof t!="function")throw new TypeError("cacheKeyFn must be a function: "+t);return t}function Ma(e){var t=!e||e.cache!==!1;if(!t)return null;var r=e&&e.cacheMap;if(r===void 0)return new Map;if(r!==null){var s=["get","set","delete","clear"],o=s.filter(function(a){return r&&typeof r[a]!="function"});if(o.length!==0)throw new TypeError("Custom cacheMap missing methods: "+o.join(", "))}return r}function _a(e){return e&&e.name?e.name:null}function Zs(e){return typeof e=="object"&&e!==null&&typeof e.length=="number"&&(e.length===0||e.length>0&&Object.prototype.hasOwnProperty.call(e,e.length-1))}Xs.exports=Fa});var Sn=we(void 0),On=e=>{let t=$e(Sn);if(e)return e;if(!t)throw new Error("No QueryClient set, use QueryClientProvider to set one");return t},Dn=({client:e,children:t})=>(z(()=>(e.mount(),()=>{e.unmount()}),[e]),n(Sn.Provider,{value:e,children:t}));var da={setTimeout:(e,t)=>setTimeout(e,t),clearTimeout:e=>clearTimeout(e),setInterval:(e,t)=>setInterval(e,t),clearInterval:e=>clearInterval(e)},pa=class{#e=da;#t=!1;setTimeoutProvider(e){this.#e=e}setTimeout(e,t){return this.#e.setTimeout(e,t)}clearTimeout(e){this.#e.clearTimeout(e)}setInterval(e,t){return this.#e.setInterval(e,t)}clearInterval(e){this.#e.clearInterval(e)}},Se=new pa;function Dr(e){setTimeout(e,0)}var An=typeof window>"u"||"Deno"in globalThis;function J(){}function xr(e,t){return typeof e=="function"?e(t):e}function Wt(e){return typeof e=="number"&&e>=0&&e!==1/0}function jt(e,t){return Math.max(e+(t||0)-Date.now(),0)}function Q(e,t){return typeof e=="function"?e(t):e}function Vt(e,t){let{type:r="all",exact:s,fetchStatus:o,predicate:a,queryKey:l,stale:c}=e;if(l){if(s){if(t.queryHash!==pt(l,t.options))return!1}else if(!Ne(t.queryKey,l))return!1}if(r!=="all"){let u=t.isActive();if(r==="active"&&!u||r==="inactive"&&u)return!1}return!(typeof c=="boolean"&&t.isStale()!==c||o&&o!==t.state.fetchStatus||a&&!a(t))}function Ht(e,t){let{exact:r,status:s,predicate:o,mutationKey:a}=e;if(a){if(!t.options.mutationKey)return!1;if(r){if(We(t.options.mutationKey)!==We(a))return!1}else if(!Ne(t.options.mutationKey,a))return!1}return!(s&&t.state.status!==s||o&&!o(t))}function pt(e,t){return(t?.queryKeyHashFn||We)(e)}function We(e){return JSON.stringify(e,(t,r)=>Pn(r)?Object.keys(r).sort().reduce((s,o)=>(s[o]=r[o],s),{}):r)}function Ne(e,t){if(e===t)return!0;if(typeof e!=typeof t)return!1;if(e&&t&&typeof e=="object"&&typeof t=="object"){if(Array.isArray(e)&&Array.isArray(t)){if(t.length>e.length)return!1;for(let s=0;s<t.length;s++)if(!Ne(e[s],t[s]))return!1;return!0}let r=Object.keys(t);for(let s of r)if(!Ne(e[s],t[s]))return!1;return!0}return!1}var Tr=Object.prototype.hasOwnProperty;function xn(e,t,r=0){if(e===t)return e;if(r>500)return t;let s=Pr(e)&&Pr(t);if(!s&&!(Pn(e)&&Pn(t)))return t;let o=(s?e:Object.keys(e)).length,a=s?t:Object.keys(t),l=a.length,c=s?new Array(l):{},u=0;for(let i=0;i<l;i++){let d=s?i:a[i],m=e[d],p=t[d];if(m===p){c[d]=m,(s?i<o:Tr.call(e,d))&&u++;continue}if(m===null||p===null||typeof m!="object"||typeof p!="object"){c[d]=p;continue}let f=xn(m,p,r+1);c[d]=f,f===m&&u++}return o===l&&u===o?e:c}function Kt(e,t){if(!t||Object.keys(e).length!==Object.keys(t).length)return!1;for(let r of Object.keys(e))if(!Tr.call(t,r)||e[r]!==t[r])return!1;return!0}function Pr(e){return Array.isArray(e)&&e.length===Object.keys(e).length}function Pn(e){if(!Ar(e))return!1;let t=Object.getPrototypeOf(e),r=t?.constructor;if(r===void 0)return!0;if(typeof r!="function")return!1;let s=r.prototype;return!(!Ar(s)||!s.hasOwnProperty("isPrototypeOf")||t!==Object.prototype)}function Ar(e){return Object.prototype.toString.call(e)==="[object Object]"}function Rr(e){return new Promise(t=>{Se.setTimeout(t,e)})}function mt(e,t,r){return typeof r.structuralSharing=="function"?r.structuralSharing(e,t):r.structuralSharing!==!1?xn(e,t):t}function Tn(e){return e}function Er(e,t,r=0){let s=[...e,t];return r&&s.length>r?s.slice(-r):s}function Fr(e,t,r=0){let s=[t,...e];return r&&s.length>r?s.slice(0,r):s}var Je=Symbol();function Gt(e,t){return!e.queryFn&&t?.initialPromise?()=>t.initialPromise:!e.queryFn||e.queryFn===Je?()=>Promise.reject(new Error(`Missing queryFn: '${e.queryHash}'`)):e.queryFn}function Yt(e,t){return typeof e=="function"?e(...t):!!e}var ht=Symbol();function Nr(e,t,r,s){let o=!1,a;return Object.defineProperties(e,{[ht]:{value:s},signal:{enumerable:!0,get:()=>(a??=t(),o||(o=!0,a.aborted?r():a.addEventListener("abort",r,{once:!0})),a)}}),e}var ma=()=>An,Ze=()=>ma();var Oe=class{constructor(){this.listeners=new Set,this.subscribe=this.subscribe.bind(this)}subscribe(e){return this.listeners.add(e),this.onSubscribe(),()=>{this.listeners.delete(e),this.onUnsubscribe()}}hasListeners(){return this.listeners.size>0}onSubscribe(){}onUnsubscribe(){}};var ha=class extends Oe{#e;#t;#n;constructor(){super(),this.#n=e=>{if(typeof window<"u"&&window.addEventListener){let t=()=>e();return window.addEventListener("visibilitychange",t,!1),()=>{window.removeEventListener("visibilitychange",t)}}}}onSubscribe(){this.#t||this.setEventListener(this.#n)}onUnsubscribe(){this.hasListeners()||(this.#t?.(),this.#t=void 0)}setEventListener(e){this.#n=e,this.#t?.(),this.#t=e(t=>{typeof t=="boolean"?this.setFocused(t):this.onFocus()})}setFocused(e){this.#e!==e&&(this.#e=e,this.onFocus())}onFocus(){let e=this.isFocused();this.listeners.forEach(t=>{t(e)})}isFocused(){return typeof this.#e=="boolean"?this.#e:globalThis.document?.visibilityState!=="hidden"}},Xe=new ha;var qr=Dr;function fa(){let e=[],t=0,r=c=>{c()},s=c=>{c()},o=qr,a=c=>{t?e.push(c):o(()=>{r(c)})},l=()=>{let c=e;e=[],c.length&&o(()=>{s(()=>{c.forEach(u=>{r(u)})})})};return{batch:c=>{let u;t++;try{u=c()}finally{t--,t||l()}return u},batchCalls:c=>(...u)=>{a(()=>{c(...u)})},schedule:a,setNotifyFunction:c=>{r=c},setBatchNotifyFunction:c=>{s=c},setScheduler:c=>{o=c}}}var M=fa();var ya=class extends Oe{#e=!0;#t;#n;constructor(){super(),this.#n=e=>{if(typeof window<"u"&&window.addEventListener){let t=()=>e(!0),r=()=>e(!1);return window.addEventListener("online",t,!1),window.addEventListener("offline",r,!1),()=>{window.removeEventListener("online",t),window.removeEventListener("offline",r)}}}}onSubscribe(){this.#t||this.setEventListener(this.#n)}onUnsubscribe(){this.hasListeners()||(this.#t?.(),this.#t=void 0)}setEventListener(e){this.#n=e,this.#t?.(),this.#t=e(this.setOnline.bind(this))}setOnline(e){this.#e!==e&&(this.#e=e,this.listeners.forEach(t=>{t(e)}))}isOnline(){return this.#e}},et=new ya;function ga(e){return Math.min(1e3*2**e,3e4)}function Rn(e){return(e??"online")==="online"?et.isOnline():!0}var zt=class extends Error{constructor(e){super("CancelledError"),this.revert=e?.revert,this.silent=e?.silent}};function Jt(e){let t=!1,r=0,s,o="pending",a,l,c=new Promise((y,h)=>{a=y,l=h});c.catch(J);let u=()=>o!=="pending",i=y=>{if(!u()){let h=new zt(y);b(h),e.onCancel?.(h)}},d=()=>{t=!0},m=()=>{t=!1},p=()=>Xe.isFocused()&&(e.networkMode==="always"||et.isOnline())&&e.canRun(),f=()=>Rn(e.networkMode)&&e.canRun(),$=y=>{u()||(s?.(),o="resolved",a(y))},b=y=>{u()||(s?.(),o="rejected",l(y))},I=y=>new Promise(h=>{s=S=>{(u()||y())&&h(S)},e.onPause?.()}).then(()=>{s=void 0,u()||e.onContinue?.()}),P=()=>{if(u())return;let y,h=r===0?e.initialPromise:void 0;try{y=h??e.fn()}catch(S){y=Promise.reject(S)}Promise.resolve(y).then($).catch(S=>{if(u())return;let O=e.retry??(Ze()?0:3),k=e.retryDelay??ga,E=typeof k=="function"?k(r,S):k,te=O===!0||typeof O=="number"&&r<O||typeof O=="function"&&O(r,S);if(t||!te){b(S);return}r++,e.onFail?.(r,S),Rr(E).then(()=>u()||p()?void 0:I(p)).then(()=>{t?b(S):P()})})};return{promise:c,status:()=>o,cancel:i,continue:()=>(s?.(),c),cancelRetry:d,continueRetry:m,canStart:f,start:()=>(f()?P():I(f).then(P),c)}}var Zt=class{#e;destroy(){this.clearGcTimeout()}scheduleGc(){this.clearGcTimeout(),Wt(this.gcTime)&&(this.#e=Se.setTimeout(()=>{this.optionalRemove()},this.gcTime))}updateGcTime(e){this.gcTime=Math.max(this.gcTime||0,e??(Ze()?1/0:3e5))}clearGcTimeout(){this.#e!==void 0&&(Se.clearTimeout(this.#e),this.#e=void 0)}};function Ur(e){return{onFetch:(t,r)=>{let s=t.options,o=t.fetchOptions?.meta?.fetchMore?.direction,a=t.state.data?.pages||[],l=t.state.data?.pageParams||[],c={pages:[],pageParams:[]},u=0,i=async()=>{let d=!1,m=t,p=b=>{Nr(b,()=>t.signal,()=>d=!0,m[ht])},f=Gt(t.options,t.fetchOptions),$=async(b,I,P)=>{if(d)return Promise.reject(t.signal.reason);if(I==null&&b.pages.length)return Promise.resolve(b);let h=(()=>{let E={client:t.client,queryKey:t.queryKey,pageParam:I,direction:P?"backward":"forward",meta:t.options.meta};return p(E),E})(),S=await f(h),{maxPages:O}=t.options,k=P?Fr:Er;return{pages:k(b.pages,S,O),pageParams:k(b.pageParams,I,O)}};if(o&&a.length){let b=o==="backward",I=b?ba:Br,P={pages:a,pageParams:l};c=await $(P,I(s,P),b)}else{let b=e??a.length;do{let I=u===0?l[0]===void 0?s.initialPageParam:l[0]:Br(s,c);if(u>0&&I==null)break;c=await $(c,I),u++}while(u<b)}return c};t.options.persister?t.fetchFn=()=>t.options.persister?.(i,{client:t.client,queryKey:t.queryKey,meta:t.options.meta,signal:t.signal},r):t.fetchFn=i}}}function Br(e,{pages:t,pageParams:r}){let s=t.length-1;return t.length>0?e.getNextPageParam(t[s],t,r[s],r):void 0}function ba(e,{pages:t,pageParams:r}){return t.length>0?e.getPreviousPageParam?.(t[0],t,r[0],r):void 0}var Mr=class extends Zt{#e;#t;#n;#r;#o;#s;#a;#l;#c;constructor(e){super(),this.#c=!1,this.#l=e.defaultOptions,this.setOptions(e.options),this.observers=[],this.#o=e.client,this.#r=this.#o.getQueryCache(),this.queryKey=e.queryKey,this.queryHash=e.queryHash,this.#t=Qr(this.options),this.state=e.state??this.#t,this.scheduleGc()}get meta(){return this.options.meta}get queryType(){return this.#e}get promise(){return this.#s?.promise}setOptions(e){if(this.options={...this.#l,...e},e?._type&&(this.#e=e._type),this.updateGcTime(this.options.gcTime),this.state&&this.state.data===void 0){let t=Qr(this.options);t.data!==void 0&&(this.setState(Lr(t.data,t.dataUpdatedAt)),this.#t=t)}}optionalRemove(){!this.observers.length&&this.state.fetchStatus==="idle"&&this.#r.remove(this)}setData(e,t){let r=mt(this.state.data,e,this.options);return this.#i({data:r,type:"success",dataUpdatedAt:t?.updatedAt,manual:t?.manual}),r}setState(e){this.#i({type:"setState",state:e})}cancel(e){let t=this.#s?.promise;return this.#s?.cancel(e),t?t.then(J).catch(J):Promise.resolve()}destroy(){super.destroy(),this.cancel({silent:!0})}get resetState(){return this.#t}reset(){this.destroy(),this.setState(this.resetState)}isActive(){return this.observers.some(e=>Q(e.options.enabled,this)!==!1)}isDisabled(){return this.getObserversCount()>0?!this.isActive():this.options.queryFn===Je||!this.isFetched()}isFetched(){return this.state.dataUpdateCount+this.state.errorUpdateCount>0}isStatic(){return this.state.data===void 0?!1:this.getObserversCount()>0?this.observers.some(e=>Q(e.options.staleTime,this)==="static"):!1}isStale(){return this.getObserversCount()>0?this.observers.some(e=>e.getCurrentResult().isStale):this.state.data===void 0||this.state.isInvalidated}isStaleByTime(e=0){return this.state.data===void 0?!0:e==="static"?!1:this.state.isInvalidated?!0:!jt(this.state.dataUpdatedAt,e)}onFocus(){this.observers.find(e=>e.shouldFetchOnWindowFocus())?.refetch({cancelRefetch:!1}),this.#s?.continue()}onOnline(){this.observers.find(e=>e.shouldFetchOnReconnect())?.refetch({cancelRefetch:!1}),this.#s?.continue()}addObserver(e){this.observers.includes(e)||(this.observers.push(e),this.clearGcTimeout(),this.#r.notify({type:"observerAdded",query:this,observer:e}))}removeObserver(e){let t=this.observers.indexOf(e);t!==-1&&(this.observers.splice(t,1),this.observers.length||(this.#s&&(this.#c||this.state.fetchStatus==="paused"&&this.state.status==="pending"?this.#s.cancel({revert:!0}):this.#s.cancelRetry()),this.scheduleGc()),this.#r.notify({type:"observerRemoved",query:this,observer:e}))}getObserversCount(){return this.observers.length}invalidate(){this.state.isInvalidated||this.#i({type:"invalidate"})}async fetch(e,t){if(this.state.fetchStatus!=="idle"&&this.#s?.status()!=="rejected"){if(this.state.data!==void 0&&t?.cancelRefetch)this.cancel({silent:!0});else if(this.#s&&this.#a)return this.#s.continueRetry(),this.#a}if(e&&this.setOptions(e),!this.options.queryFn){let i=this.observers.find(d=>d.options.queryFn);i&&this.setOptions(i.options)}let r=new AbortController,s=i=>{Object.defineProperties(i,{[ht]:{value:r.signal,enumerable:!0},signal:{enumerable:!0,get:()=>(this.#c=!0,r.signal)}})},o=()=>{let i=Gt(this.options,t),m=(()=>{let p={client:this.#o,queryKey:this.queryKey,meta:this.meta};return s(p),p})();return this.#c=!1,this.options.persister?this.options.persister(i,m,this):i(m)},l=(()=>{let i={fetchOptions:t,options:this.options,queryKey:this.queryKey,client:this.#o,state:this.state,fetchFn:o};return s(i),i})();(this.#e==="infinite"?Ur(this.options.pages):this.options.behavior)?.onFetch(l,this),this.#n=this.state,(this.state.fetchStatus==="idle"||this.state.fetchMeta!==l.fetchOptions?.meta)&&this.#i({type:"fetch",meta:l.fetchOptions?.meta});let c=this.#s=Jt({initialPromise:t?.initialPromise,fn:l.fetchFn,onCancel:i=>{i instanceof zt&&i.revert&&this.setState({...this.#n,fetchStatus:"idle"}),r.abort()},onFail:(i,d)=>{this.#i({type:"failed",failureCount:i,error:d})},onPause:()=>{this.#i({type:"pause"})},onContinue:()=>{this.#i({type:"continue"})},retry:l.options.retry,retryDelay:l.options.retryDelay,networkMode:l.options.networkMode,canRun:()=>!0}),u=(async()=>{try{let i=await c.promise;if(i===void 0)throw new Error(`${this.queryHash} data is undefined`);return this.setData(i),this.#r.config.onSuccess?.(i,this),this.#r.config.onSettled?.(i,this.state.error,this),i}catch(i){if(i instanceof zt){if(i.silent){if(this.#s!==c&&this.#a)return this.#a;throw i}else if(i.revert){if(this.state.data===void 0)throw i;return this.state.data}}throw this.#i({type:"error",error:i}),this.#r.config.onError?.(i,this),this.#r.config.onSettled?.(this.state.data,i,this),i}finally{this.#s===c&&(this.#s=void 0,this.#a=void 0),this.scheduleGc()}})();return this.#a=u,c.start(),u}#i(e){let t=r=>{switch(e.type){case"failed":return{...r,fetchFailureCount:e.failureCount,fetchFailureReason:e.error};case"pause":return{...r,fetchStatus:"paused"};case"continue":return{...r,fetchStatus:"fetching"};case"fetch":return{...r,...En(r.data,this.options),fetchMeta:e.meta??null};case"success":let s={...r,...Lr(e.data,e.dataUpdatedAt),dataUpdateCount:r.dataUpdateCount+1,...!e.manual&&{fetchStatus:"idle",fetchFailureCount:0,fetchFailureReason:null}};return this.#n=e.manual?s:void 0,s;case"error":let o=e.error;return{...r,error:o,errorUpdateCount:r.errorUpdateCount+1,errorUpdatedAt:Date.now(),fetchFailureCount:r.fetchFailureCount+1,fetchFailureReason:o,fetchStatus:"idle",status:"error",isInvalidated:!0};case"invalidate":return{...r,isInvalidated:!0};case"setState":return{...r,...e.state}}};this.state=t(this.state),M.batch(()=>{this.observers.slice().forEach(r=>{r.onQueryUpdate()}),this.#r.notify({query:this,type:"updated",action:e})})}};function En(e,t){return{fetchFailureCount:0,fetchFailureReason:null,fetchStatus:Rn(t.networkMode)?"fetching":"paused",...e===void 0&&{error:null,status:"pending"}}}function Lr(e,t){return{data:e,dataUpdatedAt:t??Date.now(),error:null,isInvalidated:!1,status:"success"}}function Qr(e){let t=typeof e.initialData=="function"?e.initialData():e.initialData,r=t!==void 0,s=r?typeof e.initialDataUpdatedAt=="function"?e.initialDataUpdatedAt():e.initialDataUpdatedAt:0;return{data:t,dataUpdateCount:0,dataUpdatedAt:r?s??Date.now():0,error:null,errorUpdateCount:0,errorUpdatedAt:0,fetchFailureCount:0,fetchFailureReason:null,fetchMeta:null,isInvalidated:!1,status:r?"success":"pending",fetchStatus:"idle"}}var Nn=class extends Oe{#e;#t=void 0;#n=void 0;#r=void 0;#o;#s;#a;#l;#c;#i;#d;#p;#u;#h=new Set;constructor(e,t){super(),this.options=t,this.#e=e,this.#a=null,this.bindMethods(),this.setOptions(t)}bindMethods(){this.refetch=this.refetch.bind(this)}onSubscribe(){this.listeners.size===1&&(this.#t.addObserver(this),_r(this.#t,this.options)?this.#m():this.updateResult(),this.#w())}onUnsubscribe(){this.hasListeners()||this.destroy()}shouldFetchOnReconnect(){return Fn(this.#t,this.options,this.options.refetchOnReconnect)}shouldFetchOnWindowFocus(){return Fn(this.#t,this.options,this.options.refetchOnWindowFocus)}destroy(){this.listeners=new Set,this.#$(),this.#C(),this.#t.removeObserver(this)}setOptions(e){let t=this.options,r=this.#t;if(this.options=this.#e.defaultQueryOptions(e),this.options.enabled!==void 0&&typeof this.options.enabled!="boolean"&&typeof this.options.enabled!="function"&&typeof Q(this.options.enabled,this.#t)!="boolean")throw new Error("Expected enabled to be a boolean or a callback that returns a boolean");this.#v(),this.#t.setOptions(this.options),t._defaulted&&!Kt(this.options,t)&&this.#e.getQueryCache().notify({type:"observerOptionsUpdated",query:this.#t,observer:this});let s=this.hasListeners();s&&Wr(this.#t,r,this.options,t)&&this.#m(),this.updateResult(),s&&(this.#t!==r||Q(this.options.enabled,this.#t)!==Q(t.enabled,this.#t)||Q(this.options.staleTime,this.#t)!==Q(t.staleTime,this.#t))&&this.#y();let o=this.#g();s&&(this.#t!==r||Q(this.options.enabled,this.#t)!==Q(t.enabled,this.#t)||o!==this.#u)&&this.#b(o)}getOptimisticResult(e){let t=this.#e.getQueryCache().build(this.#e,e),r=this.createResult(t,e);return Kt(this.getCurrentResult(),r)||(this.#r=r,this.#s=this.options,this.#o=this.#t.state),r}getCurrentResult(){return this.#r}trackResult(e,t){return new Proxy(e,{get:(r,s)=>(this.trackProp(s),t?.(s),Reflect.get(r,s))})}trackProp(e){this.#h.add(e)}getCurrentQuery(){return this.#t}refetch({...e}={}){return this.fetch({...e})}fetchOptimistic(e){let t=this.#e.defaultQueryOptions(e),r=this.#e.getQueryCache().build(this.#e,t),s=()=>{},o,a=new Promise(l=>{o=l,s=this.#e.getQueryCache().subscribe(c=>{c.type==="updated"&&c.query.queryHash===r.queryHash&&r.state.data!==void 0&&(s(),l(this.createResult(r,t)))})});return Promise.race([r.fetch(t).then(()=>{let l=this.createResult(r,t);return o?.(l),l}).finally(()=>{s()}),a])}fetch(e){return this.#m({...e,cancelRefetch:e.cancelRefetch??!0}).then(()=>(this.updateResult(),this.#r))}#m(e){this.#v();let t=this.#t.fetch(this.options,e);return e?.throwOnError||(t=t.catch(J)),t}#f(e){return!Ze()&&Q(this.options.enabled,this.#t)!==!1&&Wt(e)}#y(){this.#$();let e=Q(this.options.staleTime,this.#t);if(this.#r.isStale||!this.#f(e))return;let t=jt(this.#r.dataUpdatedAt,e)+1;this.#d=Se.setTimeout(()=>{this.#r.isStale||this.updateResult()},t)}#g(){return Q(this.options.refetchInterval,this.#t)??!1}#b(e){this.#C(),this.#u=e,!(this.#u===0||!this.#f(this.#u))&&(this.#p=Se.setInterval(()=>{(this.options.refetchIntervalInBackground||Xe.isFocused())&&this.#m()},this.#u))}#w(){this.#y(),this.#b(this.#g())}#$(){this.#d!==void 0&&(Se.clearTimeout(this.#d),this.#d=void 0)}#C(){this.#p!==void 0&&(Se.clearInterval(this.#p),this.#p=void 0)}createResult(e,t){let r=this.#t,s=this.options,o=this.#r,a=this.#o,l=this.#s,c=e!==r?e.state:this.#n,{state:u}=e,i={...u},d=!1,m;if(t._optimisticResults){let O=this.hasListeners(),k=!O&&_r(e,t),E=O&&Wr(e,r,t,s);(k||E)&&(i={...i,...En(u.data,e.options)}),t._optimisticResults==="isRestoring"&&(i.fetchStatus="idle")}let{error:p,errorUpdatedAt:f,status:$}=i;m=i.data;let b=!1;if(t.placeholderData!==void 0&&m===void 0&&$==="pending"){let O;o?.isPlaceholderData&&t.placeholderData===l?.placeholderData?(O=o.data,b=!0):O=typeof t.placeholderData=="function"?t.placeholderData(this.#i?.state.data,this.#i):t.placeholderData,O!==void 0&&($="success",m=mt(o?.data,O,t),d=!0)}if(t.select&&m!==void 0&&!b)if(o&&m===a?.data&&t.select===this.#l)m=this.#c;else try{this.#l=t.select,m=t.select(m),m=mt(o?.data,m,t),this.#c=m,this.#a=null}catch(O){this.#a=O}else m===void 0&&(this.#a=null);this.#a&&(p=this.#a,m=this.#c,f=o?.error===p?o.errorUpdatedAt:Date.now(),$="error",d=!1);let I=i.fetchStatus==="fetching",P=$==="pending",y=$==="error",h=P&&I,S=m!==void 0;return{status:$,fetchStatus:i.fetchStatus,isPending:P,isSuccess:$==="success",isError:y,isInitialLoading:h,isLoading:h,data:m,dataUpdatedAt:i.dataUpdatedAt,error:p,errorUpdatedAt:f,failureCount:i.fetchFailureCount,failureReason:i.fetchFailureReason,errorUpdateCount:i.errorUpdateCount,isFetched:e.isFetched(),isFetchedAfterMount:i.dataUpdateCount>c.dataUpdateCount||i.errorUpdateCount>c.errorUpdateCount,isFetching:I,isRefetching:I&&!P,isLoadingError:y&&!S,isPaused:i.fetchStatus==="paused",isPlaceholderData:d,isRefetchError:y&&S,isStale:qn(e,t),refetch:this.refetch,isEnabled:Q(t.enabled,e)!==!1}}updateResult(){let e=this.#r,t=this.createResult(this.#t,this.options);if(this.#o=this.#t.state,this.#s=this.options,this.#o.data!==void 0&&(this.#i=this.#t),Kt(t,e))return;this.#r=t;let s=(()=>{if(!e)return!0;let{notifyOnChangeProps:o}=this.options,a=typeof o=="function"?o():o;if(a==="all"||!a&&!this.#h.size||this.options.throwOnError&&this.#r.error!==e.error)return!0;for(let l of a??this.#h)if(this.#r[l]!==e[l])return!0;return!1})();M.batch(()=>{s&&this.listeners.forEach(o=>{o(this.#r)}),this.#e.getQueryCache().notify({query:this.#t,type:"observerResultsUpdated"})})}#v(){let e=this.#e.getQueryCache().build(this.#e,this.options);if(e===this.#t)return;let t=this.#t;this.#t=e,this.#n=e.state,this.hasListeners()&&(t?.removeObserver(this),e.addObserver(this))}onQueryUpdate(){this.updateResult(),this.hasListeners()&&this.#w()}};function wa(e,t){return Q(t.enabled,e)!==!1&&e.state.data===void 0&&!(e.state.status==="error"&&Q(t.retryOnMount,e)===!1)}function _r(e,t){return wa(e,t)||e.state.data!==void 0&&Fn(e,t,t.refetchOnMount)}function Fn(e,t,r){if(Q(t.enabled,e)!==!1&&Q(t.staleTime,e)!=="static"){let s=Q(r,e);return s==="always"||s!==!1&&qn(e,t)}return!1}function Wr(e,t,r,s){return(e!==t||Q(s.enabled,e)===!1)&&(!r.suspense||e.state.status!=="error")&&qn(e,r)}function qn(e,t){return Q(t.enabled,e)!==!1&&e.isStaleByTime(Q(t.staleTime,e))}var jr=class extends Zt{#e;#t;#n;#r;constructor(e){super(),this.#e=e.client,this.mutationId=e.mutationId,this.#n=e.mutationCache,this.#t=[],this.state=e.state||$a(),this.setOptions(e.options),this.scheduleGc()}setOptions(e){this.options=e,this.updateGcTime(this.options.gcTime)}get meta(){return this.options.meta}addObserver(e){this.#t.includes(e)||(this.#t.push(e),this.clearGcTimeout(),this.#n.notify({type:"observerAdded",mutation:this,observer:e}))}removeObserver(e){this.#t=this.#t.filter(t=>t!==e),this.scheduleGc(),this.#n.notify({type:"observerRemoved",mutation:this,observer:e})}optionalRemove(){this.#t.length||(this.state.status==="pending"?this.scheduleGc():this.#n.remove(this))}continue(){return this.#r?.continue()??(this.state.status==="pending"?this.execute(this.state.variables):Promise.resolve())}async execute(e){let t=()=>{this.#o({type:"continue"})},r={client:this.#e,meta:this.options.meta,mutationKey:this.options.mutationKey},s=this.#r=Jt({fn:()=>this.options.mutationFn?this.options.mutationFn(e,r):Promise.reject(new Error("No mutationFn found")),onFail:(l,c)=>{this.#o({type:"failed",failureCount:l,error:c})},onPause:()=>{this.#o({type:"pause"})},onContinue:t,retry:this.options.retry??0,retryDelay:this.options.retryDelay,networkMode:this.options.networkMode,canRun:()=>this.#n.canRun(this)}),o=this.state.status==="pending",a=!s.canStart();try{if(o)t();else{this.#o({type:"pending",variables:e,isPaused:a}),this.#n.config.onMutate&&await this.#n.config.onMutate(e,this,r);let c=await this.options.onMutate?.(e,r);c!==this.state.context&&this.#o({type:"pending",context:c,variables:e,isPaused:a})}this.state.isPaused&&s.canStart()&&t();let l=await s.start();return await this.#n.config.onSuccess?.(l,e,this.state.context,this,r),await this.options.onSuccess?.(l,e,this.state.context,r),await this.#n.config.onSettled?.(l,null,this.state.variables,this.state.context,this,r),await this.options.onSettled?.(l,null,e,this.state.context,r),this.#o({type:"success",data:l}),l}catch(l){try{await this.#n.config.onError?.(l,e,this.state.context,this,r)}catch(c){Promise.reject(c)}try{await this.options.onError?.(l,e,this.state.context,r)}catch(c){Promise.reject(c)}try{await this.#n.config.onSettled?.(void 0,l,this.state.variables,this.state.context,this,r)}catch(c){Promise.reject(c)}try{await this.options.onSettled?.(void 0,l,e,this.state.context,r)}catch(c){Promise.reject(c)}throw this.#o({type:"error",error:l}),l}finally{this.#r===s&&(this.#r=void 0),this.#n.runNext(this)}}#o(e){let t=r=>{switch(e.type){case"failed":return{...r,failureCount:e.failureCount,failureReason:e.error};case"pause":return{...r,isPaused:!0};case"continue":return{...r,isPaused:!1};case"pending":return{...r,context:e.context,data:void 0,failureCount:0,failureReason:null,error:null,isPaused:e.isPaused,status:"pending",variables:e.variables,submittedAt:Date.now()};case"success":return{...r,data:e.data,failureCount:0,failureReason:null,error:null,status:"success",isPaused:!1};case"error":return{...r,data:void 0,error:e.error,failureCount:r.failureCount+1,failureReason:e.error,isPaused:!1,status:"error"}}};this.state=t(this.state),M.batch(()=>{this.#t.forEach(r=>{r.onMutationUpdate(e)}),this.#n.notify({mutation:this,type:"updated",action:e})})}};function $a(){return{context:void 0,data:void 0,error:null,failureCount:0,failureReason:null,isPaused:!1,status:"idle",variables:void 0,submittedAt:0}}var Vr=class extends Oe{#e;#t;#n;constructor(e={}){super(),this.config=e,this.#e=new Set,this.#t=new Map,this.#n=0}build(e,t,r){let s=new jr({client:e,mutationCache:this,mutationId:++this.#n,options:e.defaultMutationOptions(t),state:r});return this.add(s),s}add(e){this.#e.add(e);let t=Xt(e);if(typeof t=="string"){let r=this.#t.get(t);r?r.push(e):this.#t.set(t,[e])}this.notify({type:"added",mutation:e})}remove(e){if(this.#e.delete(e)){let t=Xt(e);if(typeof t=="string"){let r=this.#t.get(t);if(r)if(r.length>1){let s=r.indexOf(e);s!==-1&&r.splice(s,1)}else r[0]===e&&this.#t.delete(t)}}this.notify({type:"removed",mutation:e})}canRun(e){let t=Xt(e);if(typeof t=="string"){let r=this.#t.get(t)?.find(s=>s.state.status==="pending");return!r||r===e}else return!0}runNext(e){let t=Xt(e);return typeof t=="string"?this.#t.get(t)?.find(r=>r!==e&&r.state.isPaused)?.continue()??Promise.resolve():Promise.resolve()}clear(){M.batch(()=>{let e=this.getAll();this.#e.clear(),this.#t.clear(),e.forEach(t=>{this.notify({type:"removed",mutation:t})})})}getAll(){return Array.from(this.#e)}find(e){let t={exact:!0,...e};return this.getAll().find(r=>Ht(t,r))}findAll(e={}){return this.getAll().filter(t=>Ht(e,t))}notify(e){M.batch(()=>{this.listeners.forEach(t=>{t(e)})})}resumePausedMutations(){let e=this.getAll().filter(t=>t.state.isPaused);return M.batch(()=>Promise.all(e.map(t=>t.continue().catch(J))))}};function Xt(e){return e.options.scope?.id}var Hr=class extends Oe{#e;constructor(e={}){super(),this.config=e,this.#e=new Map}build(e,t,r){let s=t.queryKey,o=t.queryHash??pt(s,t),a=this.get(o);return a||(a=new Mr({client:e,queryKey:s,queryHash:o,options:e.defaultQueryOptions(t),state:r,defaultOptions:e.getQueryDefaults(s)}),this.add(a)),a}add(e){this.#e.has(e.queryHash)||(this.#e.set(e.queryHash,e),this.notify({type:"added",query:e}))}remove(e){this.#e.get(e.queryHash)===e&&(e.destroy(),this.#e.delete(e.queryHash),this.notify({type:"removed",query:e}))}clear(){M.batch(()=>{this.getAll().forEach(e=>{this.remove(e)})})}get(e){return this.#e.get(e)}getAll(){return[...this.#e.values()]}find(e){let t={exact:!0,...e};return this.getAll().find(r=>Vt(t,r))}findAll(e={}){let t=this.getAll();return Object.keys(e).length>0?t.filter(r=>Vt(e,r)):t}notify(e){M.batch(()=>{this.listeners.forEach(t=>{t(e)})})}onFocus(){M.batch(()=>{this.getAll().forEach(e=>{e.onFocus()})})}onOnline(){M.batch(()=>{this.getAll().forEach(e=>{e.onOnline()})})}};var Bn=class{#e;#t;#n;#r;#o;#s;#a;#l;constructor(e={}){this.#e=e.queryCache||new Hr,this.#t=e.mutationCache||new Vr,this.#n=e.defaultOptions||{},this.#r=new Map,this.#o=new Map,this.#s=0}mount(){this.#s++,this.#s===1&&(this.#a=Xe.subscribe(async e=>{e&&(await this.resumePausedMutations(),this.#e.onFocus())}),this.#l=et.subscribe(async e=>{e&&(await this.resumePausedMutations(),this.#e.onOnline())}))}unmount(){this.#s--,this.#s===0&&(this.#a?.(),this.#a=void 0,this.#l?.(),this.#l=void 0)}isFetching(e){return this.#e.findAll({...e,fetchStatus:"fetching"}).length}isMutating(e){return this.#t.findAll({...e,status:"pending"}).length}getQueryData(e){let t=this.defaultQueryOptions({queryKey:e});return this.#e.get(t.queryHash)?.state.data}ensureQueryData(e){let t=this.defaultQueryOptions(e),r=this.#e.build(this,t),s=r.state.data;return s===void 0?this.fetchQuery(e):(e.revalidateIfStale&&r.isStaleByTime(Q(t.staleTime,r))&&this.prefetchQuery(t),Promise.resolve(s))}getQueriesData(e){return this.#e.findAll(e).map(({queryKey:t,state:r})=>[t,r.data])}setQueryData(e,t,r){let s=this.defaultQueryOptions({queryKey:e}),o=this.#e.get(s.queryHash)?.state.data,a=xr(t,o);if(a!==void 0)return this.#e.build(this,s).setData(a,{...r,manual:!0})}setQueriesData(e,t,r){return M.batch(()=>this.#e.findAll(e).map(({queryKey:s})=>[s,this.setQueryData(s,t,r)]))}getQueryState(e){let t=this.defaultQueryOptions({queryKey:e});return this.#e.get(t.queryHash)?.state}removeQueries(e){let t=this.#e;M.batch(()=>{t.findAll(e).forEach(r=>{t.remove(r)})})}resetQueries(e,t){let r=this.#e;return M.batch(()=>{let s=r.findAll(e),o=new Set(s);return s.forEach(a=>{a.reset()}),this.refetchQueries({type:"active",predicate:a=>o.has(a)},t)})}cancelQueries(e,t={}){let r={revert:!0,...t},s=M.batch(()=>this.#e.findAll(e).map(o=>o.cancel(r)));return Promise.all(s).then(J).catch(J)}invalidateQueries(e,t={}){return M.batch(()=>(this.#e.findAll(e).forEach(r=>{r.invalidate()}),e?.refetchType==="none"?Promise.resolve():this.refetchQueries({...e,type:e?.refetchType??e?.type??"active"},t)))}refetchQueries(e,t={}){let r={...t,cancelRefetch:t.cancelRefetch??!0},s=M.batch(()=>this.#e.findAll(e).filter(o=>!o.isDisabled()&&!o.isStatic()).map(o=>{let a=o.fetch(void 0,r),l=o.state.fetchStatus==="paused";return(!r.throwOnError||l)&&(a=a.catch(J)),l?Promise.resolve():a}));return Promise.all(s).then(J)}async query(e){let t=this.defaultQueryOptions(e);t.retry===void 0&&(t.retry=!1);let r=this.#e.build(this,t),s=r.isStaleByTime(Q(t.staleTime,r))?await r.fetch(t):r.state.data,o=t.select;return o?o(s):s}fetchQuery(e){let t=this.defaultQueryOptions(e);t.retry===void 0&&(t.retry=!1);let r=this.#e.build(this,t);return r.isStaleByTime(Q(t.staleTime,r))?r.fetch(t):Promise.resolve(r.state.data)}prefetchQuery(e){return this.fetchQuery(e).then(J).catch(J)}infiniteQuery(e){return e._type="infinite",this.query(e)}fetchInfiniteQuery(e){return e._type="infinite",this.fetchQuery(e)}prefetchInfiniteQuery(e){return this.fetchInfiniteQuery(e).then(J).catch(J)}ensureInfiniteQueryData(e){return e._type="infinite",this.ensureQueryData(e)}resumePausedMutations(){return et.isOnline()?this.#t.resumePausedMutations():Promise.resolve()}getQueryCache(){return this.#e}getMutationCache(){return this.#t}getDefaultOptions(){return this.#n}setDefaultOptions(e){this.#n=e}setQueryDefaults(e,t){this.#r.set(We(e),{queryKey:e,defaultOptions:t})}getQueryDefaults(e){let t=[...this.#r.values()],r={};return t.forEach(s=>{Ne(e,s.queryKey)&&Object.assign(r,s.defaultOptions)}),r}setMutationDefaults(e,t){this.#o.set(We(e),{mutationKey:e,defaultOptions:t})}getMutationDefaults(e){let t=[...this.#o.values()],r={};return t.forEach(s=>{Ne(e,s.mutationKey)&&Object.assign(r,s.defaultOptions)}),r}defaultQueryOptions(e){if(e._defaulted)return e;let t={...this.#n.queries,...this.getQueryDefaults(e.queryKey),...e,_defaulted:!0};return t.queryHash||(t.queryHash=pt(t.queryKey,t)),t.refetchOnReconnect===void 0&&(t.refetchOnReconnect=t.networkMode!=="always"),t.throwOnError===void 0&&(t.throwOnError=!!t.suspense),!t.networkMode&&t.persister&&(t.networkMode="offlineFirst"),t.queryFn===Je&&(t.enabled=!1),t}defaultMutationOptions(e){return e?._defaulted?e:{...this.#n.mutations,...e?.mutationKey&&this.getMutationDefaults(e.mutationKey),...e,_defaulted:!0}}clear(){this.#e.clear(),this.#t.clear()}};var Kr=we(!1),Gr=()=>$e(Kr),eu=Kr.Provider;function Ca(){let e=!1;return{clearReset:()=>{e=!1},reset:()=>{e=!0},isReset:()=>e}}var va=we(Ca()),Yr=()=>$e(va);var zr=(e,t,r)=>{let s=r?.state.status==="error"&&typeof e.throwOnError=="function"?Yt(e.throwOnError,[r.state.error,r]):e.throwOnError;(e.suspense||s)&&(t.isReset()||(e.retryOnMount=!1))},Jr=e=>{z(()=>{e.clearReset()},[e])},Zr=({result:e,errorResetBoundary:t,throwOnError:r,query:s,suspense:o})=>e.isError&&!t.isReset()&&!e.isFetching&&s&&(o&&e.data===void 0||Yt(r,[e.error,s]));var Xr=e=>{if(e.suspense){let r=o=>o==="static"?o:Math.max(o??1e3,1e3),s=e.staleTime;e.staleTime=typeof s=="function"?(...o)=>r(s(...o)):r(s),typeof e.gcTime=="number"&&(e.gcTime=Math.max(e.gcTime,1e3))}},es=(e,t)=>e?.suspense&&t.isPending,ts=(e,t,r)=>t.fetchOptimistic(e).catch(()=>{r.clearReset()});function ns(e,t){let r=t(),[{_instance:s},o]=ne({_instance:{_value:r,_getSnapshot:t}});return ut(()=>{s._value=r,s._getSnapshot=t,Un(s)&&o({_instance:s})},[e,r,t]),z(()=>(Un(s)&&o({_instance:s}),e(()=>{Un(s)&&o({_instance:s})})),[e]),r}function Un(e){let t=e._getSnapshot,r=e._value;try{let s=t();return!Object.is(r,s)}catch{return!0}}function rs(e,t,r){let s=Gr(),o=Yr(),a=On(r),l=a.defaultQueryOptions(e),c=a.getQueryCache().get(l.queryHash),u=e.subscribed!==!1;l._optimisticResults=s?"isRestoring":u?"optimistic":void 0,Xr(l),zr(l,o,c),Jr(o);let[i]=ne(()=>new t(a,l)),d=i.getOptimisticResult(l);z(()=>{i.setOptions(l)},[l,i]);let m=!s&&u;if(ns(gr(p=>{let f=m?i.subscribe(M.batchCalls(p)):J;return i.updateResult(),f},[i,m]),()=>i.getCurrentResult()),es(l,d))throw ts(l,i,o);if(Zr({result:d,errorResetBoundary:o,throwOnError:l.throwOnError,query:c,suspense:l.suspense}))throw d.error;return l.notifyOnChangeProps?d:i.trackResult(d)}function ft(e,t){return rs(e,Nn,t)}var ss=ct.__b;ct.__b=e=>{e.type&&e.type._forwarded&&e.ref&&(e.props.ref=e.ref,e.ref=null),ss&&ss(e)};function Ln(e){let t,r,s=()=>e().then(a=>r=a&&a.default||a),o=a=>{let[,l]=ne(0),c=oe(r);if(t||(t=s()),r!==void 0)return be(r,a);throw c.current||(c.current=t.then(()=>l(1))),t};return o.preload=()=>(t||(t=s()),t),o._forwarded=!0,o}var os=ct.__e;ct.__e=(e,t,r)=>{if(e&&e.then){let s=t;for(;s=s.__;)if(s.__c&&s.__c.__c)return t.__e==null&&(t.__c.__z=[r.__e],t.__e=r.__e,t.__k=r.__k),t.__k||(t.__k=[]),s.__c.__c(e,t)}os&&os(e,t,r)};var tt,yt;function ka(e){return!yt||(typeof yt=="string"?e.startsWith(yt):yt.test(e))}function Ia(e,t){let r="";if(tt=void 0,t&&t.type==="click"){if(t.ctrlKey||t.metaKey||t.altKey||t.shiftKey||t.button!==0)return e;let s=t.composedPath().find(a=>a.nodeName=="A"&&a.href),o=s&&s.getAttribute("href");if(!s||s.origin!=location.origin||/^#/.test(o)||!/^(_?self)?$/i.test(s.target)||!ka(o)||s.download)return e;tt=!0,t.preventDefault(),r=s.href.replace(location.origin,"")}else t&&t.url?(tt=!t.replace,r=t.url):r=location.pathname+location.search;return tt===!0?history.pushState(null,"",r):tt===!1&&history.replaceState(null,"",r),r}var Sa=(e,t,r={})=>{e=e.split("/").filter(Boolean),t=(t||"").split("/").filter(Boolean),r.params||(r.params={});for(let s=0,o,a;s<Math.max(e.length,t.length);s++){let[,l,c,u]=(t[s]||"").match(/^(:?)(.*?)([+*?]?)$/);if(o=e[s],!(!l&&c==o)){if(!l&&o&&u=="*"){r.rest="/"+e.slice(s).join("/");break}if(!l||!o&&u!="?"&&u!="*")return;if(a=u=="+"||u=="*",a?o=e.slice(s).map(decodeURIComponent).join("/")||void 0:o&&(o=decodeURIComponent(o)),r.params[c]=o,c in r||(r[c]=o),a)break}}return r};function nt(e){let[t,r]=vn(Ia,e.url||location.pathname+location.search);e.scope&&(yt=e.scope);let s=tt===!0,o=kn(()=>{let a=new URL(t,location.origin),l=a.pathname.replace(/\/+$/g,"")||"/";return{url:t,path:l,query:Object.fromEntries(a.searchParams),route:(c,u)=>r({url:c,replace:u}),back:()=>{history.back()},forward:()=>{history.forward()},wasPush:s}},[t]);return ut(()=>(addEventListener("click",r),addEventListener("popstate",r),()=>{removeEventListener("click",r),removeEventListener("popstate",r)}),[]),be(nt.ctx.Provider,{value:o},e.children)}var Oa=Promise.resolve();function Mn(e){let[t,r]=vn(j=>j+1,0),{url:s,query:o,wasPush:a,path:l}=ae();if(!s)throw new Error("preact-iso's <Router> must be used within a <LocationProvider>, see: https://github.com/preactjs/preact-iso#locationprovider");let{rest:c=l,params:u={}}=$e(as),i=oe(!1),d=oe(l),m=oe(1),p=oe(),f=oe(),$=oe(),b=oe(!1),I=oe();I.current=!1;let P,y,h;fr(e.children).some(j=>{if(Sa(c,j.props.path,h={...j.props,path:c,query:o,params:Object.assign({},u),rest:""}))return P=Cn(j,h);j.props.default&&(y=Cn(j,h))});let S=P||y,O=p.current&&p.current.__u&en&&p.current.__u&tn,k=p.current&&p.current.__h,E=kn(()=>{f.current=p.current,p.current=be(as.Provider,{value:h},S);let j=f.current&&f.current.props.children;return!j||!S||S.type!==j.type||S.props.component!==j.props.component?(m.current++,!0):!1},[s,JSON.stringify(h)]);O?(p.current.__u|=en,p.current.__u|=tn):k&&(p.current.__h=!0);let te=f.current;return f.current=null,this.__c=(j,ke)=>{I.current=!0,f.current=te,e.onLoadStart&&e.onLoadStart(s),i.current=!0;let Y=m.current;j.then(()=>{Y===m.current&&(f.current=null,p.current&&(ke.__h&&(p.current.__h=ke.__h),ke.__u&tn&&(p.current.__u|=tn),ke.__u&en&&(p.current.__u|=en)),Oa.then(r))})},ut(()=>{let j=this.__v&&this.__v.__e;if(I.current){!b.current&&!$.current&&($.current=j);return}!b.current&&$.current&&($.current!==j&&$.current.remove(),$.current=null),b.current=!0,d.current!==l&&(a&&scrollTo(0,0),e.onRouteChange&&e.onRouteChange(s),d.current=l),e.onLoadEnd&&i.current&&e.onLoadEnd(s),i.current=!1},[l,a,t]),E?[be(Qn,{r:p,key:m.current}),be(Qn,{r:f,key:m.current-1})]:be(Qn,{r:p,key:m.current})}var en=32,tn=128,Qn=({r:e})=>e.current;Mn.Provider=nt;nt.ctx=we({});var as=we({}),V=e=>be(e.component,e),ae=()=>$e(nt.ctx);var gt=new Bn({defaultOptions:{queries:{retry:!1,networkMode:"always"}}}),je=class extends Error{constructor(r,s){super(r);this.code=s}code};function is(e){return typeof e!="object"||e===null?[]:Object.entries(e).flatMap(([t,r])=>t==="problems"?r:is(r))}var Da=35e3;async function ye(e,t,r,s=Da){let o=Date.now(),a=AbortSignal.any([AbortSignal.timeout(s),...r?[r]:[]]),{data:l,errors:c,extensions:u}=await wr("/graphql",{query:`${e}`,variables:t},a);if(c?.[0]||!l)throw new je(c?.[0]?.message??"No answer.",c?.[0]?.extensions?.code);let i=new Set([...Object.values(u?.incomplete??{}).flat(),...is(l)]);return{data:l,problems:[...i],tookMs:Date.now()-o}}function v(e,t,{everyMs:r=15e3,waitMs:s,enabled:o=!0,holds:a}={}){let l=ft({queryKey:[`${e}`,t],queryFn:({signal:u})=>ye(e,t,u,s),refetchInterval:({state:{data:u}})=>r&&Math.max(typeof r=="number"?r:r(u?.data),10*(u?.tookMs??0)),refetchOnWindowFocus:r!==!1,placeholderData:a?Tn:void 0,enabled:o}),c=new URLSearchParams({query:`${e}`.trim(),variables:JSON.stringify(t,null,2)});return{data:l.data?.data,problems:l.data?.problems??[],error:l.error,isBusy:o&&(l.isPending||l.isPlaceholderData),isFresh:l.isFetchedAfterMount&&!l.isPlaceholderData,retry:()=>{l.refetch()},playground:`/playground#${c}`}}var A=class extends String{__apiType;value;__meta__;constructor(t,r){super(t),this.value=t,this.__meta__=r}toString(){return this.value}},ls=new A(`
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
    `,{fragmentName:"Difference"}),cs=new A(`
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}
    `,{fragmentName:"Place"}),us=new A(`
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
    `,{fragmentName:"OperationRow"}),ds=new A(`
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
    `,{fragmentName:"RevertedRow"}),ps=new A(`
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
    `,{fragmentName:"CapRow"}),ms=new A(`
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
    `,{fragmentName:"AlertRow"}),Bu=new A(`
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
    `,{fragmentName:"DepositRow"}),Uu=new A(`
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
}`,{fragmentName:"Deposits"}),hs=new A(`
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
    `),fs=new A(`
    query Labels($addresses: [Address!]!) {
  labels(addresses: $addresses) {
    chainId
    address
    name
  }
}
    `),ys=new A(`
    subscription Live($where: OperationFilter) {
  changes(where: $where) {
    __typename
  }
}
    `),gs=new A(`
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
    `),bs=new A(`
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
}`),ws=new A(`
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
    `),$s=new A(`
    query WalletCount($where: OperationFilter) {
  operationStats(where: $where, acrossChains: true) {
    activeWallets
  }
}
    `),Cs=new A(`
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
    `),vs=new A(`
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
    `),ks=new A(`
    query WalletSeries($where: OperationFilter, $interval: Interval) {
  buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {
    start
    activeWallets
    newWallets
    complete
    problems
  }
}
    `),Is=new A(`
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
}`),Ss=new A(`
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
    `),Os=new A(`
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
}`),Ds=new A(`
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
}`),Ps=new A(`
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
}`),As=new A(`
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
}`),xs=new A(`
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
}`),Ts=new A(`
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
    `),Rs=new A(`
    query Retention($where: OperationFilter, $weeks: Int!) {
  retention(where: $where, weeks: $weeks) {
    start
    wallets
    active
    problems
  }
}
    `),Es=new A(`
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
    `),Fs=new A(`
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
}`),Ns=new A(`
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
}`),qs=new A(`
    query VerdictCounts($where: VerdictFilter) {
  verdictCounts(where: $where) {
    allowed
    code
    verdicts
    wallets
    lastReason
  }
}
    `),Bs=new A(`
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
    `),Us=new A(`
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
}`),Ls=new A(`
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
    `),Qs=new A(`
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
}`),Ms=new A(`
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
}`),_s=new A(`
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
}`),Ws=new A(`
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
}`),js=new A(`
    query Search($text: String!) {
  search(text: $text) {
    kind
    id
    chainId
  }
}
    `),Vs=new A(`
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
      problems
    }
  }
}
    `),Hs=new A(`
    query Names($address: Address!) {
  wallet(address: $address) {
    names {
      system
      status
      name
    }
  }
}
    `);var Aa={"\n  query Index {\n    projects\n    keyProject\n    chains {\n      id\n      name\n      coin\n      coinDecimals\n      explorer\n      testnet\n      droppedBefore\n      headBlock\n      blocksWanted\n      blocksLeft\n      lagSeconds\n      indexedRanges {\n        fromBlock\n        fromTime\n      }\n      providers {\n        name\n        healthy\n      }\n    }\n  }\n":hs,"\n  query Labels($addresses: [Address!]!) {\n    labels(addresses: $addresses) {\n      chainId\n      address\n      name\n    }\n  }\n":fs,"\n  subscription Live($where: OperationFilter) {\n    changes(where: $where) {\n      __typename\n    }\n  }\n":ys,"\n  fragment Difference on LineDifference {\n    chainId\n    project\n    closed {\n      operations\n      billedUsd\n    }\n    now {\n      operations\n      billedUsd\n    }\n  }\n":ls,"\n  query Totals($where: OperationFilter) {\n    all: operationStats(where: $where, acrossChains: true) {\n      operations\n      failedOperations\n      sponsoredOperations\n      activeWallets\n      complete\n      problems\n    }\n    fresh: operationStats(where: $where, acrossChains: true) {\n      newWallets\n      undecidedWallets\n      complete\n      problems\n    }\n    chains: operationStats(where: $where, orderBy: OPERATIONS) {\n      chainId\n      gasCost\n      spend\n      failedSpend\n      spendUsd\n      unpricedOperations\n      complete\n      problems\n    }\n  }\n":gs,"\n  fragment Place on PageInfo {\n    hasNextPage\n    endCursor\n    pinCursor\n  }\n":cs,"\n  fragment OperationRow on UserOperation {\n    hash\n    chainId\n    blockNumber\n    blockTime\n    transactionHash\n    sender\n    paymaster\n    paymentType\n    app\n    success\n    revertMessage\n    actualGasCost\n    costUsd\n    summary\n  }\n":us,"\n  query Operations($where: OperationFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: userOperations(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...OperationRow\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":bs,"\n  query Ranking(\n    $where: OperationFilter\n    $group: Group!\n    $across: Boolean!\n    $orderBy: Metric\n    $ascending: Boolean! = false\n    $first: Int!\n    $skip: Int! = 0\n    $whole: Boolean!\n  ) {\n    rows: operationStats(\n      where: $where\n      groupBy: [$group]\n      acrossChains: $across\n      orderBy: $orderBy\n      ascending: $ascending\n      first: $first\n      skip: $skip\n    ) {\n      chainId\n      wallet\n      paymaster\n      app\n      factory\n      bundler\n      project\n      walletKind\n      operations\n      deployments\n      failedOperations @include(if: $whole)\n      activeWallets @include(if: $whole)\n      gasCost @skip(if: $across)\n      spend @skip(if: $across)\n      spendUsd\n      unpricedOperations\n      problems\n    }\n  }\n":ws,"\n  query WalletCount($where: OperationFilter) {\n    operationStats(where: $where, acrossChains: true) {\n      activeWallets\n    }\n  }\n":$s,"\n  query CountSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval) {\n      start\n      chainId\n      operations\n      sponsoredShare\n      complete\n      problems\n    }\n  }\n":Cs,"\n  query SpendSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval) {\n      start\n      chainId\n      spend\n      spendUsd\n      unpricedOperations\n      complete\n      problems\n    }\n  }\n":vs,"\n  query WalletSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {\n      start\n      activeWallets\n      newWallets\n      complete\n      problems\n    }\n  }\n":ks,"\n  query Alerts($where: AlertFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: alerts(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...AlertRow\n      }\n      pageInfo {\n        ...Place\n      }\n    }\n  }\n":Is,"\n  query Silences {\n    silences {\n      id\n      kind\n      paymaster\n      project\n      chainId\n      comment\n      endsAt\n    }\n  }\n":Ss,"\n  query Bill($project: String!, $month: String!) {\n    bill(project: $project, month: $month, partial: true) {\n      complete\n      problems\n      notes\n      closedAt\n      billedUsd\n      lines {\n        chainId\n        paymaster\n        operations\n        failedOperations\n        spend\n        costUsd\n        markupPercent\n        billedUsd\n      }\n      differences {\n        ...Difference\n      }\n    }\n  }\n":Os,"\n  query BilledOperations($project: String!, $month: String!, $first: Int!, $after: String, $counts: Boolean!) {\n    page: billedOperations(project: $project, month: $month, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        chainId\n        blockTime\n        blockNumber\n        userOpHash\n        sender\n        paymaster\n        success\n        paymentType\n        actualGasCost\n        usdPrice\n        costUsd\n      }\n      pageInfo {\n        ...Place\n      }\n    }\n  }\n":Ds,"\n  fragment RevertedRow on RevertedBundle {\n    transactionHash\n    chainId\n    blockNumber\n    blockTime\n    bundler\n    loss\n    message\n    cause\n    fixer\n    sender\n    paymaster\n  }\n":ds,"\n  query Bundle($hash: Hash!) {\n    bundle(transactionHash: $hash) {\n      chainId\n      blockNumber\n      blockTime\n      bundler\n      beneficiary\n      revenue\n      cost\n      profit\n    }\n    revertedBundles(where: { transactionHash: $hash }, first: 1) {\n      nodes {\n        ...RevertedRow\n      }\n    }\n  }\n":Ps,"\n  query RevertedBundles($where: BundleFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: revertedBundles(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...RevertedRow\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":As,"\n  query ProjectCaps {\n    capProgress {\n      ...CapRow\n    }\n  }\n":xs,"\n  query Operation($hash: Hash!) {\n    userOperation(hash: $hash) {\n      chainId\n      blockNumber\n      blockTime\n      final\n      transactionHash\n      entryPointVersion\n      sender\n      walletKind\n      factory\n      nonceKey\n      nonceSequence\n      success\n      failureKind\n      revertMessage\n      summary\n      paymentType\n      paymaster\n      token\n      tokenAmount\n      tokenSymbol\n      tokenUnits\n      tokenAmountUsd\n      actualGasCost\n      actualGasUsed\n      costUsd\n      bundler\n      callsStatus\n      calls {\n        chainId\n        callIndex\n        target\n        value\n        method\n        selector\n        arguments\n        data\n        isDelegateCall\n      }\n      transfers {\n        standard\n        token\n        fromAddress\n        toAddress\n        tokenId\n        amount\n        symbol\n        units\n      }\n    }\n  }\n":Ts,"\n  query Retention($where: OperationFilter, $weeks: Int!) {\n    retention(where: $where, weeks: $weeks) {\n      start\n      wallets\n      active\n      problems\n    }\n  }\n":Rs,"\n  query Balance(\n    $chainId: ChainID!\n    $address: Address!\n    $entryPoint: Address!\n    $interval: Interval!\n    $since: Time\n    $until: Time\n  ) {\n    history: balanceHistory(chainId: $chainId, address: $address, interval: $interval, since: $since, until: $until) {\n      start\n      entryPoint\n      balance\n      problems\n    }\n    topUps: depositLedger(\n      chainId: $chainId\n      address: $address\n      first: 1000\n      where: { kinds: [DEPOSIT], entryPoint: $entryPoint, since: $since, until: $until }\n    ) {\n      nodes {\n        blockTime\n        balance\n      }\n    }\n  }\n":Es,"\n  query Caps($chainId: ChainID!, $address: Address!) {\n    paymaster(chainId: $chainId, address: $address) {\n      watched\n    }\n    capProgress {\n      ...CapRow\n    }\n  }\n":Fs,"\n  fragment CapRow on CapProgress {\n    chainId\n    paymaster\n    project\n    cap\n    unit\n    allowed\n    used\n    wallet\n    complete\n    problems\n  }\n":ps,"\n  query Violations($where: ViolationFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: policyViolations(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        chainId\n        userOpHash\n        blockTime\n        sender\n        actualGasCost\n        rules\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":Ns,"\n  query VerdictCounts($where: VerdictFilter) {\n    verdictCounts(where: $where) {\n      allowed\n      code\n      verdicts\n      wallets\n      lastReason\n    }\n  }\n":qs,"\n  query NewWallets($chainId: ChainID!, $paymaster: Address!, $since: Time!, $until: Time, $lists: Boolean!) {\n    newWallets(chainId: $chainId, paymaster: $paymaster, since: $since, until: $until) {\n      app\n      factory\n      owner\n      wallets\n      operations\n      spend\n      addresses @include(if: $lists)\n    }\n  }\n":Bs,"\n  query Ledger(\n    $chainId: ChainID!\n    $address: Address!\n    $where: LedgerFilter\n    $first: Int!\n    $after: String\n    $counts: Boolean!\n  ) {\n    page: depositLedger(chainId: $chainId, address: $address, where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        kind\n        blockNumber\n        logIndex\n        blockTime\n        entryPoint\n        transactionHash\n        amount\n        balance\n        drift\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":Us,"\n  query Margins($where: TokenMarginFilter, $byDay: Boolean!) {\n    tokenMargins(where: $where, byDay: $byDay) {\n      day\n      chainId\n      token\n      symbol\n      operations\n      revenue\n      revenueUnits\n      gasCost\n      revenueUsd\n      gasCostUsd\n      marginUsd\n      unpricedOperations\n      problems\n    }\n  }\n":Ls,"\n  query Statement($paymaster: Address!, $month: String!, $chainIds: [ChainID!]) {\n    statement(paymaster: $paymaster, month: $month, chainIds: $chainIds, partial: true) {\n      complete\n      problems\n      notes\n      closedAt\n      differences {\n        ...Difference\n      }\n      history {\n        action\n        at\n        reason\n      }\n      lines {\n        chainId\n        project\n        operations\n        failedOperations\n        spend\n        failedSpend\n        coin\n        spendCoins\n        spendUsd\n        unpricedOperations\n        tokenOperations\n        tokenRevenueUsd\n        unpricedTokenOperations\n        costUsd\n        markupPercent\n        billedUsd\n      }\n      tokens {\n        chainId\n        project\n        token\n        symbol\n        decimals\n        operations\n        revenue\n        revenueUnits\n        revenueUsd\n        unpricedOperations\n      }\n      deposits {\n        chainId\n        entryPoint\n        opening\n        topUps\n        withdrawals\n        charges\n        closing\n        reason\n      }\n    }\n  }\n":Qs,"\n  query Verdicts($where: VerdictFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: verdicts(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        askedAt\n        chainId\n        sender\n        nonce\n        project\n        code\n        reason\n        maxCost\n        outcome\n        userOpHash\n      }\n      pageInfo {\n        ...Place\n      }\n    }\n  }\n":Ms,"\n  fragment AlertRow on Alert {\n    id\n    chainId\n    paymaster\n    entryPoint\n    project\n    kind\n    severity\n    message\n    firedAt\n    resolvedAt\n    silencedUntil\n  }\n\n  fragment DepositRow on Deposit {\n    entryPoint\n    entryPointVersion\n    balance\n    burnPerDay\n    runwayDays\n    emptyAt\n    note\n    topUp\n    topUpDays\n    burstLeftOut\n  }\n\n  fragment Deposits on Paymaster {\n    chainId\n    address\n    watched\n    deposits {\n      ...DepositRow\n    }\n  }\n":ms,"\n  query AllDeposits($chainIds: [ChainID!]) {\n    paymasters(chainIds: $chainIds) {\n      ...Deposits\n    }\n    alerts(where: { open: true }, first: 1000) {\n      nodes {\n        ...AlertRow\n      }\n    }\n  }\n":_s,"\n  query OwnDeposits($chainId: ChainID!, $address: Address!) {\n    paymaster(chainId: $chainId, address: $address) {\n      ...Deposits\n    }\n    alerts(where: { open: true }, first: 1000) {\n      nodes {\n        ...AlertRow\n      }\n    }\n  }\n":Ws,"\n  query Search($text: String!) {\n    search(text: $text) {\n      kind\n      id\n      chainId\n    }\n  }\n":js,"\n  query Wallet($address: Address!) {\n    wallet(address: $address) {\n      allChains {\n        chainId\n        address\n        status\n        operationCount\n        walletKind\n        factory\n        deployedAt\n        lastSeen\n        owners\n        threshold\n        modules\n        guardians\n        delegate\n        problems\n      }\n    }\n  }\n":Vs,"\n  query Names($address: Address!) {\n    wallet(address: $address) {\n      names {\n        system\n        status\n        name\n      }\n    }\n  }\n":Hs};function w(e){return Aa[e]??{}}var _n=w(`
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
`),Wn={chains:[],projects:[],keyProject:null},jn=we(Wn);function D(){let{chains:e,projects:t,keyProject:r}=$e(jn),s=a=>e.find(l=>l.id===a),o=a=>s(a)?.coinDecimals??18;return{chains:e,projects:t,keyProject:r,byId:s,decimalsOf:o,isOneChain:({chainIds:a})=>[a??e].flat().length===1,nameOf:a=>s(a)?.name??`Chain ${a}`,coinOf:a=>s(a)?.coin??"coins",inCoinsOf:(a,l)=>Number(l)/10**o(a)}}var bt=e=>e.blocksLeft>100||e.blocksLeft>0&&e.indexedRanges.length===0,wt=e=>e.lagSeconds>120,$t=e=>1-e.blocksLeft/Math.max(1,e.blocksWanted);var Hn=(e,t,r)=>({title:e,wants:t,parse:s=>r.test(s)?s.replace(/^0x.*/i,o=>o.toLowerCase()):void 0}),ie=e=>Hn(e,"0x and 40 hex digits",/^0x[0-9a-f]{40}$/i),Ct=e=>Hn(e,"0x and 64 hex digits",/^0x[0-9a-f]{64}$/i),nn=e=>Hn(e,"a name of up to 200 characters",/^.{1,200}$/),Ks=e=>({title:e,wants:"a block's number",parse:t=>/^\d[\d,]{0,17}$/.test(t)?Number(t.replaceAll(",","")):void 0}),Vn=(e,t)=>({title:e,choices:t,wants:`one of ${Object.keys(t).join(", ")}`,parse:r=>Object.keys(t).find(s=>s.toLowerCase()===r.toLowerCase())}),Ve=(e,t="Yes",r="No")=>({title:e,choices:{true:t,false:r},wants:"true or false",parse:s=>/^(true|false)$/i.test(s)?s.toLowerCase()==="true":void 0});function Gs(e){return{...e,parse:r=>{let s=r.split(/\s*,\s*/).map(e.parse);return s.every(o=>o!==void 0)?s:void 0}}}var xa={SPONSORED:"Sponsored",TOKEN:"Paid in a token",SELF:"Paid by the wallet",BUNDLER:"Paid by the bundler"},He={success:Ve("Outcome","Succeeded","Failed"),sender:ie("Wallet"),senders:{...Gs(ie("One of the wallets")),wants:"addresses with commas between them"},paymaster:ie("Paymaster"),hasPaymaster:Ve("Has a paymaster"),watched:Ve("Paymaster is watched"),paymentType:Vn("Payment",xa),project:nn("Project"),contested:Ve("Matches several projects"),app:ie("App"),callTarget:ie("Calls the contract"),callMethod:nn("Calls the method"),builderCode:nn("Builder code"),token:ie("Charged in the token"),walletKind:nn("Wallet kind"),walletFactory:ie("Wallet's factory"),firstOperation:Ve("Wallet's first operation"),deploys:Ve("Deploys its wallet"),factory:ie("Deploys through"),bundler:ie("Bundler"),beneficiary:ie("Beneficiary"),transactionHash:Ct("Transaction"),entryPoint:ie("EntryPoint"),entryPointVersion:Vn("EntryPoint version",{"0.6":"0.6","0.7":"0.7","0.8":"0.8","0.9":"0.9"}),fromBlock:Ks("From block"),toBlock:Ks("To block"),final:Ve("Final"),unknown:Gs(Vn("Without a known",{APP:"app",FACTORY:"factory",BUNDLER:"bundler",WALLET_KIND:"wallet kind",TOKEN:"token",BUILDER_CODE:"builder code",PAYMASTER:"paymaster"}))},Ys=Object.keys(He);var on=e=>dt.fromISO(e,{zone:"utc"}),vt=e=>e.toISO({suppressMilliseconds:!0})??"",rn=e=>[`Last ${e} days`,t=>[t.startOf("day").minus({days:e})]],st={today:["Today",e=>[e.startOf("day")]],yesterday:["Yesterday",e=>[e.startOf("day").minus({days:1}),e.startOf("day")]],"24h":["Last 24 hours",e=>[e.startOf("hour").minus({hours:24})]],"7d":rn(7),"30d":rn(30),"90d":rn(90),"1y":rn(365),"this-week":["This week",e=>[e.startOf("week")]],"this-month":["This month",e=>[e.startOf("month")]],"last-month":["Last month",e=>[e.startOf("month").minus({months:1}),e.startOf("month")]],"this-year":["This year",e=>[e.startOf("year")]],all:["All time",()=>[]]},Kn=e=>Object.hasOwn(st,e);function ot(e){let[t,r]=st[e][1](dt.utc()).map(vt);return{since:t,until:r}}var sn=e=>e.endsWith("T00:00:00Z"),Gn=e=>vt(on(e).minus({seconds:1})).slice(0,10);function xe({since:e,until:t}){if(!e&&!t)return"all time";let r=a=>`${a.slice(0,10)} ${a.slice(11,16)}`,s=e?sn(e)?e.slice(0,10):r(e):"the start",o=t?sn(t)?Gn(t):r(t):"now";return s===o?s:`${s} to ${o}`}var rt=({since:e,until:t})=>e?((t?Date.parse(t):Date.now())-Date.parse(e))/864e5:1/0;function Yn(e){return rt(e)<=3?"HOUR":rt(e)<=370?"DAY":"WEEK"}var kt=(e,t)=>vt(on(e).plus({[t.toLowerCase()]:1}));function De({since:e,until:t},r,s){let o=kt(r,s);return{since:e&&e>r?e:r,until:t&&t<o?t:o}}var pe=class extends Error{};function le(e,t){let r=e.parse(t.trim());if(r===void 0)throw new pe(`${e.title} must be ${e.wants}, but is \u201C${t}\u201D.`);return r}function It(){let e=D().chains.map(({id:t})=>t);return{title:"The chain",wants:`one that is indexed here (${e.join(", ")})`,parse:t=>e.find(r=>`${r}`===t)}}var zs=e=>({title:e,wants:"a date such as 2026-11-30",parse:t=>/^(19[7-9]|20\d)\d-/.test(t)&&vt(on(t).startOf("second"))||void 0}),Ta={title:"The range",wants:`one of ${Object.keys(st).join(", ")}`,parse:e=>Kn(e)?e:void 0};function Ra(e,t){if(!e.since&&!e.until){let o=e.range?le(Ta,e.range):t;return{span:ot(o),range:o}}let r=e.since&&le(zs("The start"),e.since),s=e.until&&le(zs("The end"),e.until);if(r&&s&&r>=s)throw new pe("Its range ends before it begins.");return{span:{since:r||void 0,until:s||void 0}}}function N({fixed:e={},usual:t="30d",names:r=Ys,isKept:s}={}){let o=ae().query,a=It(),{projects:l,chains:c}=D(),u=r.filter(y=>!(y in e)),i=u.filter(y=>o[y]),d=Object.fromEntries(i.map(y=>[y,le(He[y],o[y]??"")]));if(d.project&&!l.includes(d.project))throw new pe(`There is no project \u201C${d.project}\u201D. The projects are ${l.join(", ")}.`);let m=e.chainIds??o.chain?.split(",").map(y=>le(a,y)),{span:p,range:f}=t?Ra(o,t):{span:{},range:void 0},$=t&&!s?c[0]?.droppedBefore:void 0,b=()=>$&&(p.since??"")<$;b()&&!o.range&&!o.since&&!o.until&&([p,f]=[{since:$},void 0]);let I={chainIds:m,...p,...d,...e},P=b()&&Ke($);return{where:I,range:f,free:u,set:i,droppedBefore:P,hasChain:!e.chainIds,hasTime:t!==null}}function Z(e,t){let r=Object.entries(t).filter(s=>!!s[1]);return r.length?`${e}?${new URLSearchParams(r)}`:e}function Pe(){let{chain:e,range:t,since:r,until:s}=ae().query;return{chain:e,range:t,since:r,until:s}}var Ke=e=>e&&sn(e)?e.slice(0,10):e||void 0;function Ge(){let{range:e="30d"}=ae().query,t=[...Kn(e)?[e]:[],"all"];return(r,{chainIds:s,since:o,until:a,...l},c={})=>{let u=t.find(m=>ot(m).since==o&&ot(m).until==a),i=u?{range:u}:{since:Ke(o),until:Ke(a)},d=Object.fromEntries(Object.entries(l).map(([m,p])=>[m,p?.toString()]));return Z(r,{chain:s?.toString(),...i,...d,...c})}}var Js=e=>e==="after"||e==="page";function K(){let{path:e,query:t,route:r}=ae(),s=o=>{let a=Object.keys(o).every(Js),l=Object.entries(t).filter(([c])=>a||!Js(c));return Z(e,{...Object.fromEntries(l),...o})};return{query:t,link:s,change:o=>r(s(o))}}function he(e,t){let r=ae().query[e],s=t.find(o=>o===(r||t[0]));if(s===void 0)throw new pe(`Its \u201C${e}\u201D must be one of ${t.join(", ")}, but is \u201C${r}\u201D.`);return s}function zn({asked:e}){return e.error?e.error instanceof je&&e.error.code==="DROPPED"?n("p",{class:"state",children:"This needs operations that have been dropped."}):n("p",{class:"notice alarm",role:"alert",children:[e.data?n("b",{children:"Not up to date. "}):"",e.error.message," ",n("button",{onClick:e.retry,children:"Try again"})]}):null}function Ea({problems:e}){return e.length?n("details",{class:"incomplete",children:[n("summary",{children:"Not complete: see why"}),e.map(t=>n("p",{children:t}))]}):null}function q({title:e,half:t,tools:r,asked:s,children:o,footer:a}){let l=["panel",t&&"half",s.error&&"stale"].filter(Boolean).join(" ");return n("section",{class:l,"aria-label":e,"aria-busy":s.isBusy,children:[n("header",{children:[n("h2",{children:e}),r,n("a",{class:"quiet",href:s.playground,"aria-label":`Open the query of ${e}`,children:"Query"})]}),n(zn,{asked:s}),n(Ea,{problems:s.problems}),n("div",{class:"body",children:s.data?o(s.data):!s.error&&n("p",{class:"state",children:"Loading\u2026"})}),a]})}var to=ua(eo(),1);var Wa=w(`
  query Labels($addresses: [Address!]!) {
    labels(addresses: $addresses) {
      chainId
      address
      name
    }
  }
`),ja=new to.default(async e=>{let{data:t}=await ye(Wa,{addresses:[...e]});return e.map(r=>t.labels.filter(s=>s.address===r))},{cache:!1,maxBatchSize:1e3,batchScheduleFn:e=>setTimeout(e,10)});function Ae(e,t){let{data:r=[]}=ft({queryKey:["labels",e],queryFn:()=>ja.load(e),enabled:e.length===42,staleTime:3e5,retry:!0});return(r.find(s=>s.chainId===t)??r.find(s=>!s.chainId||!t))?.name}var an=e=>e==="factory"?"factories":`${e}s`;function St(e,t,r){return e==="wallet"||e==="operation"||e==="bundle"?`/${an(e)}/${t}`:`/${an(e)}/${r??"all"}/${t}`}var ln=()=>n("span",{class:"faint",children:"\u2013"}),no=({path:e})=>n("svg",{viewBox:"0 0 16 16","aria-hidden":"true",children:n("path",{d:e})});function Ot({text:e,what:t,children:r}){let[s,o]=ne(!1);async function a(){try{await navigator.clipboard.writeText(e),o(!0),setTimeout(()=>o(!1),1500)}catch{prompt("Copy it from here:",e)}}return n("button",{class:"icon","aria-label":s?"Copied":`Copy ${t}`,"data-copies":e,onClick:a,children:[n(no,{path:s?"M2 9l4 4 8-10":"M6 6h8v8H6zM3 10H2V2h8v1"}),r]})}function x({id:e,kind:t,chainId:r,whole:s,link:o}){let a=Ae(e??"",r),{byId:l,keyProject:c}=D(),u=l(r)?.explorer,i=Pe();if(!e)return n(ln,{});let d=t&&t!=="transaction"&&!s?Z(St(t,e,r),i):void 0,p=c&&(t==="wallet"||t==="paymaster"||t==="bundle")?t==="wallet"?Z("/operations",{...i,sender:e}):void 0:o??d,f={title:e,class:s||!a?"mono":void 0,children:n("bdi",{children:s?e:a??Me(e)})};return n("span",{class:"name",children:[p?n("a",{href:p,...f}):n("span",{...f}),!(p&&a)&&n(Ot,{text:e,what:Me(e)}),u&&!p&&t!=="operation"&&n("a",{class:"icon",href:`${u}/${e.length>42?"tx":"address"}/${e}`,target:"_blank",rel:"noreferrer","aria-label":"Open in the explorer",children:n(no,{path:"M9 2h5v5M14 2L7 9M12 10v4H2V4h4"})})]})}function H({wei:e,chainId:t,exact:r}){let{coinOf:s,inCoinsOf:o,decimalsOf:a}=D();if(e==null)return n(ln,{});let l=s(t);return n("span",{title:`${e} wei`,children:r?`${Qt(e,a(t))} ${l}`:Ir(e,o(t,e),l)})}function Ye({amount:e,units:t,symbol:r,exact:s}){if(e===null)return n(ln,{});let o=`${BigInt(e).toLocaleString("en-US")} smallest units`;return t===null?n(g,{children:o}):n("span",{title:o,children:[s?t:Ee(Number(t))," ",n("bdi",{children:r??"tokens"})]})}function ze({time:e}){if(!e)return n(ln,{});let t=(Date.now()-Date.parse(e))/1e3,r=t>-60&&t<86400;return n("time",{dateTime:e,title:ee(e),children:r?t<5?"just now":`${Fe(t)} ago`:ee(e)})}var W=({id:e})=>n(g,{children:D().nameOf(e)});function F({tone:e="plain",children:t}){return n("span",{class:`badge ${e}`,children:t})}function Te({of:e}){let t=Object.entries(e).filter(([,r])=>r!=null&&r!==!1);return n("dl",{class:"facts",children:t.map(([r,s])=>[n("dt",{children:r}),n("dd",{children:s})])})}function U({title:e,children:t}){return z(()=>{document.title=`${e} \xB7 opscope`},[e]),n("div",{class:"heading",children:[n("h1",{children:n("bdi",{children:e})}),t]})}function at({of:e}){let t=r=>r.split("?")[0]?.toLowerCase()===location.pathname.toLowerCase();return n("nav",{class:"tabs","aria-label":"Parts of this page",children:Object.entries(e).map(([r,s])=>n("a",{href:s,"aria-current":t(s)?"page":void 0,children:r}))})}function er({label:e,value:t,choices:r,choose:s}){return n("select",{"aria-label":e,value:t,onChange:o=>s(o.currentTarget.value),children:r.map(([o,a])=>n("option",{value:o,children:a},o))})}function ce({name:e,...t}){let{change:r}=K();return n(er,{...t,choose:s=>r({[e]:s})})}function Va(){let{chains:e,nameOf:t}=D(),{chain:r=""}=K().query,s=[...new Set([...e.map(({id:l})=>`${l}`),r])].filter(Boolean),o=l=>l.split(",").map(Number).map(t).join(", "),a=s.map(l=>[l,o(l)]);return n(ce,{name:"chain",label:"Chain",value:r,choices:[["","All chains"],...a]})}function Ha({filter:{where:e}}){let{change:t}=K(),r=o=>{o.preventDefault();let[a,l]=[...new FormData(o.currentTarget).values()].map(String),[c,u]=a&&l&&a>l?[l,a]:[a,l];t({range:c||u?"":"all",since:c,until:u&&Ke(kt(u,"DAY"))})},s={type:"date",min:"1970-01-01",max:"2098-12-31"};return n("form",{class:"choices",onSubmit:r,children:[n("input",{...s,name:"first","aria-label":"First day",defaultValue:e.since?.slice(0,10)}),"to",n("input",{...s,name:"last","aria-label":"Last day",defaultValue:e.until?Gn(e.until):""}),n("button",{children:"Apply"})]},xe(e))}function Ka({filter:e}){let{change:t}=K(),{since:r,until:s}=e.where,o=Object.entries(st).map(([c,[u]])=>[c,u]),a=new Date().toISOString().slice(0,10),l=c=>t(c?{range:c,since:"",until:""}:{range:c,since:Ke(r)??a,until:Ke(s)});return n(g,{children:[n(er,{label:"Range",value:e.range??"",choices:[...o,["","Other dates\u2026"]],choose:l}),!e.range&&n(Ha,{filter:e}),(r||s)&&n("span",{class:"faint",children:[xe(e.where),", UTC"]})]})}function tr({name:e,title:t,children:r}){let{link:s}=K();return n("span",{class:"chip",children:[n("span",{children:[n("span",{class:"faint",children:t})," ",n("bdi",{children:r})]}),n("a",{href:s({[e]:""}),"aria-label":`Remove the filter ${t}`,children:"\xD7"})]})}function Ga({name:e,text:t}){let{title:r,choices:s}=He[e],o=Ae(/^0x[0-9a-f]{40}$/.test(t)?t:""),a=s&&t.split(",").map(l=>s[l]??l);return n(tr,{name:e,title:r,children:n("span",{title:t,children:a?.join(", ")??o??(/^0x.{40}/.test(t)?Me(t):t)})})}function Ya({names:e}){let{change:t}=K(),{projects:r}=D(),[s,o]=ne(),a=s&&He[s],l=s==="project"?r.map(i=>[i,i]):a?.choices&&Object.entries(a.choices),c=i=>{i.preventDefault();let d=i.currentTarget;s&&(t({[s]:a?.parse(`${new FormData(d).get("value")}`.trim())?.toString()}),o(void 0),d.querySelector("select")?.focus())},u=i=>i.setCustomValidity(a?.parse(i.value.trim())===void 0?`Enter ${a?.wants}.`:"");return n("form",{class:"choices",onSubmit:c,children:[n(er,{label:"Add a filter",value:s??"",choices:[["","Add a filter\u2026"],...e.map(i=>[i,He[i].title])],choose:i=>o(e.find(d=>d===i))}),a&&l&&n("select",{name:"value","aria-label":a.title,children:l.map(([i,d])=>n("option",{value:i,children:d}))},s),a&&!l&&n("input",{name:"value","aria-label":a.title,placeholder:a.wants,required:!0,onInput:i=>u(i.currentTarget)},s),a&&n("button",{class:"primary",children:"Add"})]})}function B({filter:e,children:t}){let{chains:r}=D(),{link:s}=K();return n("div",{class:"controls",role:"group","aria-label":"Filter",children:[e.hasChain&&r.length>1&&n(Va,{}),e.hasTime&&n(Ka,{filter:e}),t,e.set.map(o=>n(Ga,{name:o,text:`${e.where[o]}`},o)),e.free.length>0&&n(Ya,{names:e.free}),e.droppedBefore&&n("p",{class:"notice",children:["Operations before ",e.droppedBefore," have been dropped (--keep). Some daily totals still count them, but no list has them. ",n("a",{href:s({range:"",since:e.droppedBefore,until:""}),children:"Start on that day"})]})]})}var za=w(`
  subscription Live($where: OperationFilter) {
    changes(where: $where) {
      __typename
    }
  }
`),Ja=Sr({url:`${location.origin.replace(/^http/,"ws")}/graphql`,connectionParams:()=>Ut.header(),retryAttempts:0}),Za=1e3,Xa=5e3;function ro(e,t){let[r,s]=ne(0),[o,a]=ne(!1);return z(()=>{if(!e)return;let l,c=()=>{l=void 0,document.hidden||t()},u=()=>{a(!1),clearTimeout(l),l=window.setTimeout(()=>s(r+1),Xa)},i=!0,d=Ja.subscribe({query:`${za}`,variables:{where:e}},{next({errors:m}){a(!m),l??=window.setTimeout(c,Za)},error:()=>i&&u(),complete:()=>i&&u()});return()=>{i=!1,d(),clearTimeout(l)}},[JSON.stringify(e),r]),o}var Dt=2e5,qe=1e3;function ei(e,{chainIds:t,since:r,until:s,...o}){let a=(r||s)&&xe({since:r,until:s}).replace("now",new Date().toISOString().slice(0,10)),c=Object.entries({chain:t,...o}).filter(([,u])=>u!=null).map(([u,i])=>`${u} ${`${i}`.replace(/^(0x.{8}).+/,"$1")}`);return[e,...c,a].filter(Boolean).join(" ").slice(0,200)}var ti=`An export holds up to ${T(Dt)} rows, and this has more. Narrow it, or use opscope sql.`;function ue({title:e,about:t,columns:r,read:s}){let[o,a]=ne({}),l=oe(null);z(()=>()=>l.current?.abort(),[]);let c=d=>Object.assign({},...r.map(m=>m.csv?.(d)));async function u(d){let m=[],[p,f,$]=[0,!0,0];for await(let{rows:b,problems:I,total:P}of s(d)){let y=b.map(c);if(!p&&y[0]&&m.push(In([Object.keys(y[0])])),m.push(In(y.map(Object.values))),p+=b.length,$=P??$,f&&=I.length===0,Math.max(p,$)>Dt)throw new Error(ti);a({progress:`${T(p)}${$?` of ${T($)}`:""} rows`})}if(!p)throw new Error("There are no rows to export.");Or(`${ei(e,t??{})}${f?"":" partial"}`,m)}function i(){if(o.progress)return l.current?.abort();let{signal:d}=l.current=new AbortController;a({progress:"Starting\u2026"}),u(d).then(()=>a({}),m=>a(d.aborted?{}:{error:`No file was saved. ${Lt(m)}`}))}return n(g,{children:[n("span",{class:o.error?"bad":"faint",role:"status",children:o.error??o.progress}),n("button",{class:"quiet","aria-label":o.progress?"Stop the export":`Export ${e} as CSV`,title:`All rows, up to ${T(Dt)}`,onClick:i,children:o.progress?"Stop":"CSV"})]})}function ni({title:e,sort:t,style:r}){let s=t?.order&&(t.order==="ascending"?" \u2191":" \u2193");return n("th",{scope:"col",class:t?`sorts ${r}`:r,"aria-sort":t?.order,children:t?n("a",{href:t.link,children:e+(s??"")}):e})}function se({rows:e,keyOf:t,totals:r,empty:s="Nothing matches.",...o}){if(!e.length)return n("p",{class:"state",children:s});let a=o.columns.filter(u=>u.show),l=a.filter(u=>u.about),c=(u,i)=>n("tr",{children:a.map(({title:d,style:m,show:p})=>n("td",{class:m,"data-title":d,children:p?.(u)}))},t?.(u)??i);return n(g,{children:[n("div",{class:"scroll",tabIndex:0,children:n("table",{class:a.length>3?"cards":void 0,children:[n("thead",{children:n("tr",{children:a.map(ni)})}),n("tbody",{children:e.map(c)}),r&&n("tfoot",{children:r.map(c)})]})}),l.length>0&&n("details",{class:"about",children:[n("summary",{children:"What these count"}),l.map(({title:u,about:i})=>n("p",{children:[n("b",{children:[u,":"]})," ",i]}))]})]})}var Pt=e=>e.toLowerCase().replace(/\W+/g,"_"),de={title:"Chain",show:e=>n(W,{id:e.chainId}),csv:e=>({chain_id:e.chainId})};function C(e,t,r){return{title:e,style:r,show:s=>n("bdi",{children:t(s)??"\u2013"}),csv:s=>({[Pt(e)]:t(s)})}}function fe(e,t){return{...C(e,t),show:r=>n(ze,{time:t(r)})}}function R(e,t,r,s="\u2013"){let o=a=>r(a)?n(x,{id:r(a),kind:t,chainId:a.chainId}):n("span",{class:"faint",children:s});return{...C(e,r),show:o}}function L(e,t,r=!1){return{title:e,style:"number",show:s=>n(H,{wei:t(s),chainId:s.chainId,exact:r}),csv:s=>({[`${Pt(e)}_wei`]:t(s)})}}function cn(e,t){let r=s=>{let o=t(s);return o===null?n("span",{class:"faint",children:"Unknown"}):n("span",{class:o<0?"bad":"",children:Ie(o)})};return{...C(e,t,"number"),show:r}}w(`
  fragment Place on PageInfo {
    hasNextPage
    endCursor
    pinCursor
  }
`);function X({rows:e,...t}){let{data:r,problems:s}=t.asked,o=r?e(r):[],a=[t.tools,o.length>0&&n(ue,{...t,read:()=>[{rows:o,problems:s}]})];return n(q,{...t,tools:a,children:()=>n(se,{...t,rows:o})})}function nr({steps:e,children:t}){let r=oe(!1);return r.current||=e.some(([,s])=>s),n("div",{class:"pager",children:[n("span",{class:"faint",children:t}),r.current&&e.map(([s,o])=>n("button",{"aria-disabled":!o,onClick:o||void 0,children:s}))]})}var so=new Map;function ge(e){let t=JSON.stringify([e.title,e.variables]);return n(ri,{name:t,...e},t)}function ri(e){let{name:t,question:r,keyOf:s,size:o=25}=e,{query:a,change:l}=K(),{wasPush:c}=ae(),[u,i]=ne(c?void 0:so.get(t)),{after:d}=a,m=Le=>({...e.variables,first:o,counts:!1,...Le}),p=()=>{gt.invalidateQueries({queryKey:[`${r}`,e.variables]},{cancelRefetch:!1})},f=ro(e.live,p)?15e3:3e3,$=v(r,m({}),{everyMs:f,enabled:!d}),b=$.data?.page.pageInfo.pinCursor??void 0,I=!d&&(!u||u===b),P=v(r,m({after:d??u}),{everyMs:d?15e3:f,enabled:!I}),y=oe($),h=I?$:P,S=h.isBusy?{...h,data:y.current.data}:y.current=h,O=v(r,m({first:0,counts:!0}),{everyMs:f});z(()=>{!u&&!d&&$.isFresh&&i(b)},[u,d,b,$.isFresh]),z(()=>{u&&so.set(t,u)},[u]);let k=new Set(S.data?.page.nodes.map(s)),E=d||S.isBusy?[]:$.data?.page.nodes??[],te=E.findIndex(Le=>k.has(s(Le))),j=te<0?E.length:te,ke=te<0&&$.data?.page.pageInfo.hasNextPage,Y=d?sessionStorage.getItem(t+d):null,Nt=S.isBusy?void 0:S.data?.page.pageInfo,$n=()=>{sessionStorage.setItem(t+Nt?.endCursor,d??""),l({after:Nt?.endCursor??""})},oa=[[d&&Y===null?"Newest":"Newer",!!d&&(()=>l({after:Y??""}))],["Older",Nt?.hasNextPage&&$n]];async function*aa(Le){for(let qt;qt!==null;){let{data:Bt,problems:la}=await ye(r,m({first:qe,after:qt,counts:!qt}),Le);yield{rows:Bt.page.nodes,total:Bt.page.totalCount,problems:la},qt=Bt.page.pageInfo.hasNextPage?Bt.page.pageInfo.endCursor:null}}let hr=O.data?.page.totalCount,ia=[hr!==void 0&&n("span",{class:"total faint",children:[T(hr)," in all"]}),n("span",{class:"news",role:"status",children:j>0&&n("button",{class:"primary",onClick:()=>i(b),children:[j,ke&&"+"," new"]})}),e.tools,n(ue,{...e,about:e.about??e.variables.where,read:aa})];return n(q,{...e,tools:ia,asked:S,footer:n(nr,{steps:oa}),children:({page:Le})=>n(se,{...e,rows:Le.nodes})})}w(`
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
`);var un=w(`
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
`),ao=w(`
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
`),Be=e=>e.severity==="critical"?"bad":"warn",oo=["bad","warn","plain","good"],dn=(e,t)=>oo.indexOf(e.tone)-oo.indexOf(t.tone),At=e=>[...e].sort((t,r)=>dn({tone:Be(t)},{tone:Be(r)})),rr=(e,{chainId:t,address:r})=>(e.chainId||t)===t&&(e.paymaster??r)===r,[si,oi]=[14,3];function ai(e,t,r){let{entryPoint:s,runwayDays:o}=t,a=r.filter(m=>rr(m,e)&&(m.entryPoint??s)===s),l=At(a.filter(m=>m.paymaster)),c=o!==null&&o<si,u=o===null||a.some(m=>!m.project)?"plain":"good";c&&(u=!e.watched&&o<oi?"bad":"warn"),l[0]&&(u=Be(l[0]));let i=l.filter(m=>m.entryPoint),d=`${e.chainId} ${e.address} ${s}`;return{...e,...t,key:d,tone:u,alerts:l,own:i,isShort:c,isAtRisk:c||i.length>0}}function it(e,t){return e.flatMap(s=>s.deposits.map(o=>ai(s,o,t))).sort((s,o)=>dn(s,o)||(s.runwayDays??1e9)-(o.runwayDays??1e9))}var xt=e=>e.entryPointVersion?`v${e.entryPointVersion}`:Me(e.entryPoint),ii={young:"Too new to tell",idle:"Idle",behind:"The index is behind","balance-unknown":"Balance unknown"},sr=({runwayDays:e,note:t})=>e===null?ii[t??""]??t:Fe(e*86400),lo=({alert:e})=>n(F,{tone:e.resolvedAt?"plain":Be(e),children:[e.resolvedAt?`Was ${e.severity}`:re(e.severity),e.silencedUntil&&", silenced"]}),co=({alert:e})=>n(F,{tone:Be(e),children:[re(e.severity),": ",re(e.kind).toLowerCase(),e.silencedUntil&&", silenced"]});function li({of:e,wei:t,isOpen:r}){let{chainId:s,address:o,entryPoint:a,burstLeftOut:l}=e,{decimalsOf:c,coinOf:u}=D(),i=Qt(t,c(s)),d=n("b",{title:`${t} wei`,children:`${i} ${u(s)}`}),m=`0xb760faf9${o.slice(2).padStart(64,"0")}`,p=`cast send ${a} 'depositTo(address)' ${o} --value ${i}ether --chain ${s}`;return n("details",{class:"top-up",open:r,children:[n("summary",{children:["Send ",d]}),n(Te,{of:{Amount:[d,n(Ot,{text:i,what:"the amount"})],"To the EntryPoint":n(x,{whole:!0,id:a,chainId:s}),"By the call":[n("code",{children:["depositTo(",o,")"]}),n(Ot,{text:m,what:"the calldata",children:"Calldata"}),n(Ot,{text:p,what:"a command for cast",children:"For cast"})]}}),n("p",{class:"faint",children:["That lasts ",e.topUpDays," days or more at the usual rate",e.watched&&", and makes the balance at least twice its minimum","."," ",l&&["A burst of ",n(H,{wei:l,chainId:s})," is left out. "],"A plain transfer to the EntryPoint, without that call, does not reach this deposit."]})]})}var io=e=>["low-balance","low-runway"].includes(e.kind);function ci({deposit:e,isOpen:t}){let{chainId:r,topUp:s,own:o}=e,a=e.isShort?"At its usual rate it needs no top-up, so see who is spending.":"It needs no top-up now. The alert resolves at one of the next checks.";return n("li",{class:e.tone,children:[n("h3",{children:[o.map(l=>n(co,{alert:l})),!o.length&&n(F,{tone:e.tone,children:"Short runway"}),n(x,{id:e.address,kind:"paymaster",chainId:r}),n("span",{class:"faint",children:[n(W,{id:r}),", EntryPoint ",xt(e)]}),n("span",{children:["Balance ",n("b",{children:n(H,{wei:e.balance,chainId:r})}),", runway ",n("b",{children:sr(e)})]})]}),o.map(l=>(s===null||!io(l))&&n("p",{children:l.message})),s!==null&&s!=="0"&&n(li,{of:e,wei:s,isOpen:t}),s==="0"&&(e.isShort||o.some(io))&&n("p",{children:a})]})}function ui({alert:e}){return n("li",{class:Be(e),children:[n("h3",{children:[n(co,{alert:e}),e.paymaster&&n(x,{id:e.paymaster,kind:"paymaster",chainId:e.chainId}),n("span",{class:"faint",children:[e.chainId>0&&[n(W,{id:e.chainId}),", "],"fired ",n(ze,{time:e.firedAt})]})]}),n("p",{children:e.message})]})}function or({deposits:e,alerts:t,most:r=1/0}){let s=e.filter(c=>c.isAtRisk),o=At(t).filter(c=>!s.some(({own:u})=>u.includes(c))),a=[...s.slice(0,r).map((c,u)=>({tone:c.tone,item:n(ci,{deposit:c,isOpen:u===0},c.key)})),...o.slice(0,r).map(c=>({tone:Be(c),item:n(ui,{alert:c},c.id)}))].sort(dn),l=s.length+o.length-a.length;return a.length?n(g,{children:[n("ul",{class:"risks",children:a.map(({item:c})=>c)}),l>0&&n("p",{class:"more",children:[l," more: see ",n("a",{href:"/alerts",children:"all alerts"})," and ",n("a",{href:"/paymasters",children:"all deposits"}),"."]})]}):n("p",{class:"state",children:"No alert is open, and no deposit is known to be short."})}function uo(){let e=v(un,{},{everyMs:5e3}),t=e.data?.paymasters.filter(r=>r.watched)??[];return e.data&&!t.length&&!e.data.alerts.nodes.length?null:n(q,{title:"Needs attention",asked:{...e,problems:[]},children:({alerts:r})=>n(or,{deposits:it(t,r.nodes),alerts:r.nodes,most:4})})}var po=w(`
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
`),di=w(`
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
`),pi=[C("Until",e=>ee(e.endsAt)),C("Kind",e=>e.kind?re(e.kind):"Any"),R("Paymaster",void 0,e=>e.paymaster,"Any"),C("Project",e=>e.project??"Any"),{title:"Chain",show:({chainId:e})=>e?n(W,{id:e}):"Any"},C("Comment",e=>e.comment,"prose"),{title:"To end it",show:({id:e})=>n("code",{children:["opscope alerts unsilence ",e]})}];function mi(){let e=v(di,{},{everyMs:5e3});return e.data?.silences.length===0?null:n(X,{title:"Silences",asked:e,rows:t=>t.silences,columns:pi})}function mo(){let{keyProject:e}=D(),t=N({usual:null,names:["paymaster"]}),{query:r,link:s}=K(),o=he("severity",["","critical","warning"]),{paymaster:a}=t.where,c={chainIds:t.where.chainIds&&[t.where.chainIds,0].flat(),paymaster:a,kind:r.kind||void 0,severity:o||void 0},u=v(po,{where:{...c,open:!0},first:1e3,counts:!1},{everyMs:5e3}),i=[{...C("Severity",d=>d.severity),show:d=>n(lo,{alert:d})},{...C("Kind",d=>d.kind),show:({kind:d})=>n("a",{href:s({kind:d}),children:re(d)})},R("Paymaster","paymaster",d=>d.paymaster),{...de,show:({chainId:d})=>d?n(W,{id:d}):"All"},fe("Fired",d=>d.firedAt),C("Message",d=>d.message,"prose")];return n(g,{children:[n(U,{title:"Alerts",children:n("span",{class:"faint",children:e?"On your caps":"On the paymasters of --watch and of the config file"})}),n(B,{filter:t,children:[n(ce,{name:"severity",label:"Severity",value:o,choices:[["","Any severity"],["critical","Critical"],["warning","Warning"]]}),c.kind&&n(tr,{name:"kind",title:"Kind",children:re(c.kind)})]}),n(X,{title:"Open alerts",asked:u,about:c,rows:({page:d})=>At(d.nodes),keyOf:d=>d.id,columns:i,empty:"None is open."}),u.data&&!e&&n(mi,{}),u.data&&n(ge,{title:"Resolved alerts",question:po,variables:{where:{...c,open:!1}},keyOf:d=>d.id+d.firedAt,columns:i.toSpliced(5,0,fe("Resolved",d=>d.resolvedAt)),empty:"None has resolved."})]})}w(`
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
`);function pn(){let e=Array.from({length:48},(s,o)=>dt.utc().minus({months:o}).toISODate().slice(0,7)),t=K().query.month??e[1]??"";if(!/^20\d\d-(0[1-9]|1[0-2])$/.test(t))throw new pe(`A month is written as 2026-11, not as \u201C${t}\u201D.`);let r=[...new Set([...e,t])].map(s=>[s,s]);return[t,n(ce,{name:"month",label:"Month",value:t,choices:r})]}function mn({of:e,children:t}){return n(g,{children:[n("p",{children:[n(F,{tone:e.complete?"good":"bad",children:e.complete?"Complete":"Partial"})," ",n(F,{tone:e.closedAt?"good":"warn",children:e.closedAt?`Closed ${ee(e.closedAt)}`:"Not closed"})," ",t]}),e.problems.map(r=>n("p",{class:"notice alarm",children:r}))]})}var ho=({operations:e,billedUsd:t})=>`${t===null?"No price":Qe(Number(t))} for ${T(e)}`,hi=[de,C("Project",e=>e.project),C("As closed",e=>ho(e.closed),"number"),C("As it would be now",e=>ho(e.now),"number")];function hn({of:e}){return e.length?n("div",{class:"unprinted",children:[n("h3",{children:"What today's data, projects and prices would change"}),n(se,{rows:e,columns:hi})]}):null}var fi=w(`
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
`),yi=w(`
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
`),fo=e=>e==null?"No price":Qe(Number(e)),gi=[{title:"Chain",show:({chainId:e})=>e?n(W,{id:e}):"Total"},{title:"Paymaster",show:({paymaster:e,chainId:t})=>e&&n(x,{id:e,chainId:t})},{title:"Operations",style:"number",show:e=>T(e.operations)},{title:"Of them failed",style:"number",show:e=>T(e.failedOperations)},{title:"Gas",style:"number",show:e=>e.spend&&n(H,{exact:!0,wei:e.spend,...e})},{title:"Cost",style:"number",show:({chainId:e,costUsd:t})=>e&&n("span",{title:t??void 0,children:fo(t)})},{title:"Markup",style:"number",show:({markupPercent:e})=>e&&`${e}%`},{title:"Billed",style:"number",show:e=>fo(e.billedUsd)}],bi={title:"Operation",csv:e=>({chain_id:e.chainId,block_time:e.blockTime,block_number:e.blockNumber,user_op_hash:e.userOpHash,sender:e.sender,paymaster:e.paymaster,success:e.success,payment_type:e.paymentType.toLowerCase(),actual_gas_cost:e.actualGasCost,usd_price:e.usdPrice,cost_usd:e.costUsd})};function wi({lines:e,billedUsd:t}){let r=s=>e.reduce((o,a)=>o+s(a),0);return{operations:r(s=>s.operations),failedOperations:r(s=>s.failedOperations),billedUsd:t}}function yo(){let{projects:e}=D(),t=K().query.project??e[0]??"other",[r,s]=pn(),o=v(fi,{project:t,month:r},{everyMs:!1});async function*a(c){for(let u;u!==null;){let i={project:t,month:r,first:qe,after:u,counts:!u},{page:d}=(await ye(yi,i,c)).data;yield{rows:d.nodes,total:d.totalCount,problems:o.problems},u=d.pageInfo.hasNextPage?d.pageInfo.endCursor:null}}let l=n(ue,{title:`Operations of the bill ${r}`,about:{project:t},columns:[bi],read:a});return n(g,{children:[n(U,{title:`Bill for ${t}`}),n("div",{class:"controls",children:[e.length>1&&n(ce,{name:"project",label:"Project",value:t,choices:[...new Set([...e,t])].map(c=>[c,c])}),s,n("button",{onClick:()=>print(),children:"Print"})]}),n(q,{title:`Sponsored gas in ${r}`,tools:l,asked:{...o,problems:[]},children:({bill:c})=>n("div",{class:"statement",children:[n(mn,{of:c,children:[xe(De({},`${r}-01T00:00:00Z`,"MONTH")),", UTC. Dollars are at each operation's time, and each line is rounded once."]}),n(se,{rows:c.lines,totals:c.lines.length>0?[wi(c)]:[],columns:gi,empty:"No operation of this project was paid for."}),c.notes.map(u=>n("p",{class:"faint",children:u})),n(hn,{of:c.differences})]})})]})}w(`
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
`);var $i=w(`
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
`),ar=({success:e})=>n(F,{tone:e?"good":"bad",children:e?"Succeeded":"Failed"}),Ci=e=>({...e,show:void 0});function vi(e){let t=D().isOneChain(e),r=(s,o)=>s?Ci(o):o;return[R("Operation","operation",s=>s.hash),{title:"Outcome",show:s=>n(ar,{success:s.success}),csv:({success:s})=>({success:s})},fe("Time",s=>s.blockTime),r(t,de),r(e.sender,R("Wallet","wallet",s=>s.sender)),{...C("Summary",s=>s.summary,"prose"),show:s=>n(g,{children:[n("bdi",{children:s.summary??"\u2013"}),s.revertMessage&&n("bdi",{class:"reason bad",children:s.revertMessage})]})},r(e.app,{...R("App","app",s=>s.app),style:"minor"}),r(e.paymaster,R("Paymaster","paymaster",s=>s.paymaster,"None")),L("Gas cost",s=>s.actualGasCost),{title:"More",csv:s=>({cost_usd:s.costUsd,payment_type:s.paymentType.toLowerCase(),revert_message:s.revertMessage,block_number:s.blockNumber,transaction_hash:s.transactionHash})}]}function me({title:e="Operations",where:t,size:r}){return n(ge,{title:e,question:$i,size:r,variables:{where:t},live:t,keyOf:s=>s.hash,columns:vi(t),empty:"No indexed operation matches. New ones appear here as they are mined."})}w(`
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
`);var ki=w(`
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
    }
    revertedBundles(where: { transactionHash: $hash }, first: 1) {
      nodes {
        ...RevertedRow
      }
    }
  }
`);function go({id:e}){let t=le(Ct("A transaction's hash"),e),r=v(ki,{hash:t}),s=r.data?.bundle,o=r.data?.revertedBundles.nodes[0],a=s??o,l=a?.chainId,c=i=>n(H,{exact:!0,wei:i,chainId:l}),u=a&&{Reason:o?.message,"That means":o?.cause,"Who must fix it":o?.fixer,"Wallet at fault":o?.sender&&n(x,{id:o.sender,kind:"wallet",chainId:l}),"Its paymaster":o?.paymaster&&n(x,{id:o.paymaster,kind:"paymaster",chainId:l}),Time:ee(a.blockTime),Block:[T(a.blockNumber)," on ",n(W,{id:l})],Bundler:n(x,{id:a.bundler,kind:"bundler",chainId:l}),"Bundler's loss":o&&c(o.loss),"Paid to":s&&n(x,{id:s.beneficiary,chainId:l}),"Its operations paid":s&&c(s.revenue),"It cost the bundler":s&&c(s.cost),Profit:s&&c(s.profit)};return n(g,{children:[n(U,{title:"Bundle",children:[o&&n(F,{tone:"bad",children:"Reverted"}),n(x,{whole:!0,id:t,chainId:l})]}),n(q,{title:"Summary",asked:a?{...r,problems:[]}:r,children:()=>u?n(Te,{of:u}):n("p",{class:"state",children:"No indexed transaction with operations has this hash."})}),s&&n(me,{where:{chainIds:[s.chainId],transactionHash:t,fromBlock:s.blockNumber,toBlock:s.blockNumber}})]})}var Ii=w(`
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
`),Si=[R("Bundle","bundle",e=>e.transactionHash),fe("Time",e=>e.blockTime),de,R("Bundler","bundler",e=>e.bundler),R("Paymaster","paymaster",e=>e.paymaster),L("Loss",e=>e.loss),C("Reason",e=>e.message,"prose")];function bo({where:e}){return n(ge,{title:"Reverted bundles",question:Ii,variables:{where:e},keyOf:t=>t.transactionHash,columns:Si,empty:"None was found. They are looked for only with --reverted-bundles."})}function _({where:e,and:t={},path:r="/operations",of:s,children:o}){let a=Ge(),l=o??T(s??0);return["success","hasPaymaster","paymentType","deploys","firstOperation"].some(u=>e[u]!=null&&t[u]!=null&&e[u]!==t[u])?n("span",{children:l}):n("a",{class:"figure",href:a(r,{...e,...t}),"data-count":s,children:l})}function ir({spendUsd:e,unpricedOperations:t}){return e===null?t?"No price":Ie(0):t?`At least ${Ie(e)}`:Ie(e)}function Ue({title:e,about:t,of:r,children:s}){return n("div",{children:[n("dt",{children:e}),n("dd",{children:[s,r?.complete===!1&&n("small",{class:"warn",children:"Not complete"}),n("small",{children:t})]})]})}var Oi=w(`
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
`);function ve({where:e,money:t="spend"}){let{nameOf:r}=D(),s=v(Oi,{where:e}),o=D().isOneChain(e);return n(q,{title:"Totals",asked:s,children:({all:[a],fresh:[l],chains:c})=>{if(!a?.operations)return n("p",{class:"state",children:"No indexed operation matches."});let u=i=>Ce(i/a.operations);return n("dl",{class:"tiles",children:[n(Ue,{title:"Operations",of:a,about:"Failed ones too",children:n(_,{where:e,of:a.operations})}),n(Ue,{title:"Failed",of:a,about:`${u(a.failedOperations)}; their gas was charged`,children:n(_,{where:e,and:{success:!1},of:a.failedOperations})}),n(Ue,{title:"Sponsored",of:a,about:`${u(a.sponsoredOperations)}; no token was taken`,children:n(_,{where:e,and:{paymentType:"SPONSORED"},of:a.sponsoredOperations})}),!e.sender&&n(Ue,{title:"Active wallets",of:a,about:"Senders, once on each chain",children:n(_,{where:e,path:"/wallets",of:a.activeWallets})}),!e.sender&&l&&n(Ue,{title:"New wallets",of:l,about:l.undecidedWallets?`${T(l.undecidedWallets)} more may be`:"By their first operation",children:n(_,{where:e,and:{firstOperation:!0},of:l.newWallets})}),c.map(i=>{let d={...e,chainIds:[i.chainId??0]},m=o?"":` on ${r(i.chainId)}`;return t==="gasCost"?n(Ue,{title:`Gas cost${m}`,of:a,about:"Whoever paid",children:n(_,{where:d,children:n(H,{wei:i.gasCost,chainId:i.chainId})})}):n(g,{children:[n(Ue,{title:`Spend${m}`,of:i,about:`${ir(i)}, from paymasters' deposits`,children:n(_,{where:d,and:{hasPaymaster:!0},children:n(H,{wei:i.spend,chainId:i.chainId})})}),e.paymaster&&o&&n(Ue,{title:"Spend on failures",of:a,about:"Part of the spend",children:n(_,{where:d,and:{success:!1},children:n(H,{wei:i.failedSpend,chainId:i.chainId})})})]})})]})}})}var lr=w(`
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
`),wo=w(`
  query WalletCount($where: OperationFilter) {
    operationStats(where: $where, acrossChains: true) {
      activeWallets
    }
  }
`),Di={wallet:{title:"Wallet",group:"WALLET",filter:"sender",kind:"wallet",path:"/wallets",byChain:!0},paymaster:{title:"Paymaster",group:"PAYMASTER",filter:"paymaster",none:"No paymaster",kind:"paymaster",path:"/paymasters/spend",byChain:!0},app:{title:"App",group:"APP",filter:"app",none:"No call known",kind:"app",path:"/apps"},factory:{title:"Factory",group:"FACTORY",filter:"walletFactory",none:"Not seen deployed",kind:"factory",path:"/factories"},bundler:{title:"Bundler",group:"BUNDLER",filter:"bundler",none:"Unknown",kind:"bundler",path:"/bundlers"},project:{title:"Project",group:"PROJECT",filter:"project"},walletKind:{title:"Wallet kind",group:"WALLET_KIND",filter:"walletKind",none:"Unknown"}};function $o(e,t){let r=Di[e],s=Ge(),o=D().isOneChain(t),a=!o&&!r.byChain,l=h=>({...t,chainIds:h.chainId?[h.chainId]:t.chainIds,...h[e]?{[r.filter]:h[e]}:{unknown:[t.unknown??[],r.group].flat()}}),c=h=>{let S=h[e];if(!S||!r.kind)return n("bdi",{class:S?"":"faint",children:S??r.none});let O=St(r.kind,S,h.chainId)+(e==="paymaster"?"/spend":""),k=s(O,e==="wallet"?{...t,chainIds:l(h).chainIds}:t);return n(x,{id:S,kind:r.kind,chainId:h.chainId,link:k})},u=(h,S,O,k,E)=>({title:h,about:S,style:"number",show:te=>n(_,{where:l(te),and:k,path:E,of:O(te)}),csv:te=>({[Pt(h)]:O(te)})}),i=(h,S,O,k)=>({...L(h,O),about:S,show:E=>n(_,{where:l(E),and:k,children:n(H,{wei:O(E),chainId:E.chainId})})}),d={hasPaymaster:!0},m={OPERATIONS:u("Operations","failed ones too.",h=>h.operations),FAILED_OPERATIONS:u("Failed","operations whose call failed.",h=>h.failedOperations,{success:!1}),ACTIVE_WALLETS:u("Wallets","senders, once on each chain.",h=>h.activeWallets,{},"/wallets"),DEPLOYMENTS:u("Deployments","operations that deployed their wallet.",h=>h.deployments,{deploys:!0}),GAS_COST:i("Gas cost","all gas that was charged, whoever paid.",h=>h.gasCost),SPEND:i("Spend","the gas that was charged to paymasters' deposits.",h=>h.spend,d),SPEND_USD:{title:"Spend in dollars",about:"the gas that was charged to paymasters' deposits, each operation at its own time.",style:"number",show:h=>n(_,{where:l(h),and:d,children:ir(h)}),csv:h=>({spend_usd:h.spendUsd,unpriced_operations:h.unpricedOperations})}},p=Object.keys(m).filter(h=>h==="ACTIVE_WALLETS"?e!=="wallet":!a||h!=="SPEND"&&h!=="GAS_COST"),f={title:r.title,show:c,csv:h=>({[Pt(r.title)]:h[e]})},$=a?[f]:[f,o?{...de,show:void 0}:de],b=h=>`${h.chainId} ${h[e]}`,I={where:t,group:r.group,across:a};async function*P(h){let S=new Set,O=e==="wallet"?(await ye(wo,{where:t},h)).data.operationStats[0]:void 0;for(let k=0,E=!0;E;k+=qe){let{data:te,problems:j}=await ye(lr,{...I,whole:!0,first:qe,skip:k},h);yield{rows:te.rows.filter(Y=>!S.has(b(Y))&&S.add(b(Y))),problems:j,total:O?.activeWallets},E=te.rows.length===qe}}let y={about:t,read:P,columns:[...$,...p.map(h=>m[h])]};return{grouping:r,isOneChain:o,across:a,metrics:m,all:p,leading:$,keyOf:b,variables:I,exported:y}}function G({title:e,by:t,where:r,order:s="OPERATIONS",money:o="SPEND"}){let{grouping:a,across:l,metrics:c,leading:u,keyOf:i,variables:d,exported:m}=$o(t,r),p=Ge(),f=a.path?6:999,$=v(lr,{...d,orderBy:s,first:f+1,whole:!1}),b=c[s==="SPEND"?"OPERATIONS":s],I=[...u,b,c[l?"SPEND_USD":o]],P=a.path&&!!$.data?.rows.length&&n("a",{class:"more",href:p(a.path,r,{sort:s}),children:[($.data?.rows.length??0)>f?`These are the first ${f}. See all`:"See all columns"," \u2192"]});return n(q,{half:!0,title:e,asked:$,tools:n(ue,{title:e,...m}),footer:P,children:({rows:y})=>n(se,{rows:y.slice(0,f),columns:I,keyOf:i})})}var Tt=50;function fn({title:e,by:t,where:r}){let{isOneChain:s,metrics:o,all:a,leading:l,keyOf:c,variables:u,exported:i}=$o(t,r),{query:d,link:m,change:p}=K(),f=Y=>s||Y!=="SPEND"&&Y!=="GAS_COST",$=he("sort",Object.keys(o)),b=f($)?$:"SPEND_USD",I=he("order",["descending","ascending"]),P=Number(d.page??1),y=(P-1)*Tt;if(!Number.isInteger(P)||P<1||y>Dt)throw new pe(`There is no page \u201C${d.page}\u201D.`);let h={orderBy:b,ascending:I==="ascending",first:Tt+1,skip:y,whole:!0},S=v(lr,{...u,...h},{holds:!0}),O=v(wo,{where:r},{enabled:t==="wallet"}).data?.operationStats,k=Y=>{let $n={link:m({sort:Y,order:Y===b&&I==="descending"?"ascending":""}),order:Y===b?I:void 0};return{...o[Y],sort:f(Y)?$n:void 0}},E=S.data?.rows.length??0,te=Y=>()=>p({page:Y>1?`${Y}`:""}),j=n(nr,{steps:[["Previous",P>1&&te(P-1)],["Next",E>Tt&&!S.isBusy&&te(P+1)]],children:E>0&&`${T(y+1)} to ${T(y+Math.min(E,Tt))}`}),ke=[O&&n("span",{class:"total faint",children:[T(O[0]?.activeWallets??0)," in all"]}),n("span",{class:"news"}),n(ue,{title:e,...i})];return n(q,{title:e,asked:S,tools:ke,footer:j,children:({rows:Y})=>n(se,{rows:Y.slice(0,Tt),columns:[...l,...a.map(k)],keyOf:c})})}function yn({title:e,where:t,asked:r,type:s,format:o,tick:a=kr,half:l=!0,...c}){let{route:u}=ae(),i=Ge(),d=Yn(t),m=r.data?c.points(r.data):[],p=[...new Set(m.map(({line:y})=>y))],f=p.map(y=>m.filter(({line:h})=>h===y)),$=s==="bar",b={type:s,data:{datasets:f.map((y,h)=>({label:p[h],data:y.map(({start:S,value:O})=>({x:Date.parse(S??""),y:O})),borderColor:_e(h),backgroundColor:_e(h),borderWidth:$?0:2,pointRadius:y.length<40?2:0,maxBarThickness:44}))},options:{interaction:{mode:"nearest",axis:"x",intersect:!1},onClick:(y,h,S)=>{let[O]=S.getElementsAtEventForMode(y.native,"nearest",{intersect:$},!1),k=O&&f[O.datasetIndex]?.[O.index];!k?.start||matchMedia("(pointer: coarse)").matches||u(i("/operations",{...t,...De(t,k.start,d),...k.and}))},scales:{x:{...Mt(d==="HOUR"?"hour":"day"),stacked:$},y:{stacked:$,beginAtZero:!0,ticks:{maxTicksLimit:5,callback:y=>a(Number(y))}}},plugins:{tooltip:{callbacks:{label:({dataset:y,parsed:h})=>`${y.label}: ${o(h.y??0)}`,footer:y=>y.every(h=>f[h.datasetIndex]?.[h.dataIndex]?.complete)?"":"Not complete"}}}}},I=[{title:e,csv:({start:y,line:h,value:S,complete:O})=>({start:y,line:h,value:S,complete:O})}],P=[n("span",{class:"news faint",children:["by ",d.toLowerCase()]}),n(ue,{title:e,about:t,columns:I,read:()=>[{rows:m,problems:r.problems}]})];return n(q,{half:l,title:e,asked:r,tools:P,children:()=>m.some(({value:y})=>y)?n(_t,{config:b,about:`${e} over time. The CSV has its numbers.`},JSON.stringify(t)):n("p",{class:"state",children:"Nothing matches."})})}var Co=w(`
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
`),Pi=w(`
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
`),Ai=w(`
  query WalletSeries($where: OperationFilter, $interval: Interval) {
    buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {
      start
      activeWallets
      newWallets
      complete
      problems
    }
  }
`),gn=e=>({where:e,interval:Yn(e)}),cr=e=>({chainIds:[e??0]});function Re({where:e,title:t="Operations",half:r}){let{nameOf:s}=D();return n(yn,{title:t,where:e,half:r,type:"bar",format:T,asked:v(Co,gn(e)),points:({buckets:o})=>o.map(a=>({...a,line:s(a.chainId),value:a.operations,and:cr(a.chainId)}))})}function vo({where:e}){let{nameOf:t}=D();return n(yn,{title:"Sponsored share",where:e,type:"line",format:Ce,tick:r=>`${Math.round(100*r)}%`,asked:v(Co,gn(e)),points:({buckets:r})=>r.map(s=>({...s,line:t(s.chainId),value:s.sponsoredShare,and:{...cr(s.chainId),paymentType:"SPONSORED"}}))})}function ko({where:e}){return n(yn,{title:"Active and new wallets",where:e,type:"line",format:T,asked:v(Ai,gn(e)),points:({buckets:t})=>t.flatMap(r=>[{...r,line:"Active",value:r.activeWallets},{...r,line:"New",value:r.newWallets,and:{firstOperation:!0}}])})}function lt({where:e}){let{nameOf:t,coinOf:r,inCoinsOf:s}=D(),o=v(Pi,gn(e)),a=o.data?.buckets.every(l=>l.unpricedOperations===0);return n(yn,{title:"Sponsorship spend",where:e,type:a?"bar":"line",format:Ee,tick:Ee,asked:o,points:({buckets:l})=>l.map(c=>({...c,line:`${t(c.chainId)} (${a?"USD":r(c.chainId)})`,value:a?c.spendUsd??0:s(c.chainId,c.spend),and:{...cr(c.chainId),hasPaymaster:!0}}))})}var xi=w(`
  query Caps($chainId: ChainID!, $address: Address!) {
    paymaster(chainId: $chainId, address: $address) {
      watched
    }
    capProgress {
      ...CapRow
    }
  }
`);w(`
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
`);var Ti=w(`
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
`),Ri={operation:"Per operation","wallet-day":"Per wallet and day",day:"Per day",month:"Per month",contract:"Contract not allowed","unknown-calls":"Calls unknown"},Io=e=>e.replace(/^\S+/,t=>Ri[t]??t).replace(" usd"," in dollars").replace(" operations"," in operations"),Ei=.8,Rt=e=>Number(e.used)/(Number(e.allowed)||1);function Fi({of:e}){let t=Number(e.used)>Number(e.allowed),r=t?"bad":Rt(e)>=Ei?"warn":e.complete?"good":"plain";return n(g,{children:[n("progress",{class:r,value:Rt(e),"aria-label":"Used share"}),n(F,{tone:r,children:[t?"Passed: ":r==="warn"?"Near: ":"",Ce(Rt(e))]})]})}function So({of:e,value:t}){return e.unit==="wei"?n(H,{wei:t,chainId:e.chainId}):n(g,{children:e.unit==="usd"?Ie(Number(t)):`${T(Number(t))} operations`})}function Ni({of:e}){let{chains:t}=D(),r=[e.complete?"":"At least ",n(So,{of:e,value:e.used})];if(e.cap==="operation"||e.cap==="wallet-day"&&!e.wallet)return r;let s={chainIds:e.chainId?[e.chainId]:t.filter(({testnet:o})=>!o).map(({id:o})=>o),...ot(e.cap==="month"?"this-month":"today"),...e.paymaster?{paymaster:e.paymaster}:{watched:!0},project:e.project,sender:e.wallet};return n(_,{where:s,of:e.unit==="operations"?Number(e.used):void 0,children:r})}var ur=[C("Cap",e=>Io(e.cap)),C("Of",e=>(e.project??"This paymaster")+(e.chainId?"":", all chains")),{title:"Use",show:e=>n(Fi,{of:e})},{title:"Used",about:"the present UTC day or month, or today's largest operation or wallet. Projects count all watched paymasters.",style:"number",show:e=>n(Ni,{of:e}),csv:({used:e,allowed:t,unit:r,complete:s})=>({used:e,allowed:t,unit:r,complete:s})},{title:"Allowed",style:"number",show:e=>n(So,{of:e,value:e.allowed})},{...C("Wallet",e=>e.wallet),show:e=>e.wallet&&n(x,{id:e.wallet,kind:"wallet",chainId:e.chainId})}],qi=[R("Operation","operation",e=>e.userOpHash),fe("Time",e=>e.blockTime),R("Wallet","wallet",e=>e.sender),L("Gas cost",e=>e.actualGasCost),C("Broke",e=>e.rules.map(Io).join(", "),"prose")];function Oo({chainId:e,address:t}){let r=v(xi,{chainId:e,address:t}),s={chainIds:[e],paymaster:t},o=N({fixed:s,names:[]}),{since:a,until:l}=o.where,c=r.data?.paymaster.watched,u=i=>c&&(i.chainId??e)===e&&(i.paymaster??t)===t;return n(g,{children:[n(X,{title:"Caps",asked:r,about:s,rows:({capProgress:i})=>i.filter(u).sort((d,m)=>Rt(m)-Rt(d)),columns:ur,empty:"It has no caps. Set them under paymasters: in the config file."}),c&&n(g,{children:[n(B,{filter:o}),n(ge,{title:"Broken policies",question:Ti,variables:{where:{...s,since:a,until:l}},keyOf:i=>i.userOpHash,columns:qi,empty:"No operation passed a cap or called a contract outside the allowed list."})]})]})}var Bi=w(`
  query ProjectCaps {
    capProgress {
      ...CapRow
    }
  }
`);function Do({project:e}){let t=N(),{where:r}=t,s=v(Bi,{});return n(g,{children:[n(U,{title:e}),s.data?.capProgress.length!==0&&n(X,{title:"Caps",asked:s,about:{project:e},rows:o=>o.capProgress,columns:ur}),n(B,{filter:t}),n(ve,{where:r}),n(Re,{where:r,title:"Operations over time"}),n(lt,{where:r}),n(me,{title:"Latest operations",where:r,size:8}),n(G,{title:"Top apps",by:"app",where:r}),n(G,{title:"Top wallets",by:"wallet",where:r})]})}function Po(){let e=N();return n(g,{children:[n(U,{title:"Operations"}),n(B,{filter:e}),n(ve,{where:e.where,money:"gasCost"}),n(me,{where:e.where})]})}function Ao(){let e=Pe();return n(at,{of:{Bundlers:Z("/bundlers",e),"Reverted bundles":Z("/bundlers/reverted",e)}})}function Et({kind:e}){let t=N(),r=re(an(e));return n(g,{children:[n(U,{title:r}),e==="bundler"&&n(Ao,{}),n(B,{filter:t}),n(fn,{title:r,by:e,where:t.where},e)]})}function xo(){let e=N({names:["bundler","entryPoint","transactionHash","fromBlock","toBlock"]});return n(g,{children:[n(U,{title:"Bundlers"}),n(Ao,{}),n(B,{filter:e}),n(bo,{where:e.where})]})}function bn({kind:e,chain:t,id:r}){let s=It(),o=t==="all"?void 0:le(s,t),a=le(ie("The address"),r),l={[e==="factory"?"walletFactory":e]:a,...o&&{chainIds:[o]}},c=N({fixed:l}),{where:u}=c;return n(g,{children:[n(U,{title:Ae(a,o)??re(e),children:[n(F,{children:[re(e),o&&[" on ",n(W,{id:o})]]}),n(x,{whole:!0,id:a,chainId:o}),e==="factory"&&n("span",{class:"faint",children:"All operations of the wallets that it deployed"})]}),n(B,{filter:c}),n(ve,{where:u}),n(Re,{where:u,title:"Operations over time",half:!1}),n(G,{title:"Who paid",by:"paymaster",where:u,money:"GAS_COST"}),n(G,{title:"Top wallets",by:"wallet",where:u,money:"GAS_COST"}),n(me,{where:u})]})}function To(){let e=N({fixed:{deploys:!0}}),{where:t}=e;return n(g,{children:[n(U,{title:"Deployments",children:n("span",{class:"faint",children:"The operations that deployed their wallet"})}),n(B,{filter:e}),n(Re,{where:t,title:"Wallets deployed",half:!1}),n(G,{title:"By factory",by:"factory",where:t,order:"DEPLOYMENTS"}),n(G,{title:"By wallet kind",by:"walletKind",where:t,order:"DEPLOYMENTS"}),n(me,{title:"Deployments",where:t})]})}var Ui=w(`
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
`),Li={SPONSORED:"Sponsored: the wallet paid nothing",TOKEN:"A paymaster paid, and took a token",SELF:"The wallet paid",BUNDLER:"The bundler paid: the operation had no fee"},Ro=e=>BigInt(e).toLocaleString("en-US"),Qi=[C("Call",e=>e.callIndex+1),R("To","app",e=>e.target),C("Method",e=>(e.method??e.selector??"None")+(e.isDelegateCall?" (delegated)":"")),L("Value",e=>e.value,!0),{...C("Input",e=>e.arguments??e.data,"prose"),show:e=>n("code",{class:"clamp",tabIndex:0,children:e.arguments??e.data})}],Mi=[R("Token",void 0,e=>e.token),C("Kind",e=>e.standard.replace("erc","ERC-")+(e.tokenId?` no. ${e.tokenId}`:"")),R("From",void 0,e=>e.fromAddress),R("To",void 0,e=>e.toAddress),{title:"Amount",style:"number",show:e=>e.standard==="erc20"?n(Ye,{exact:!0,...e}):Ro(e.amount),csv:e=>({amount_smallest_units:e.amount})}];function _i({of:e}){return e.failureKind==="prefund-too-low"?n(g,{children:"Its gas limits covered less than it used, so its calls were undone."}):e.failureKind!=="post-op"?n(g,{children:"Its call reverted."}):n(g,{children:["The paymaster ",n(x,{id:e.paymaster,kind:"paymaster",chainId:e.chainId})," is the cause, and not the app: its postOp reverted, which undid the calls."]})}function Wi(e){let{chainId:t}=e;return{Wallet:[n(x,{id:e.sender,kind:"wallet",chainId:t})," ",e.walletKind&&n(F,{children:e.walletKind})],"Deployed it with":e.factory&&n(x,{id:e.factory,kind:"factory",chainId:t}),Time:ee(e.blockTime),Block:[T(e.blockNumber)," on ",n(W,{id:t})," ",!e.final&&n(F,{tone:"warn",children:"Not final"})],Bundle:n(x,{id:e.transactionHash,kind:"bundle",chainId:t}),EntryPoint:`v${e.entryPointVersion}`,Nonce:e.nonceSequence+(e.nonceKey==="0"?"":` of key 0x${BigInt(e.nonceKey).toString(16)}`)}}function ji(e){let{chainId:t}=e,r=s=>s!==null&&` (${Ie(s)})`;return{Payment:Li[e.paymentType],Paymaster:e.paymaster&&n(x,{id:e.paymaster,kind:"paymaster",chainId:t}),"Gas cost":[n(H,{exact:!0,wei:e.actualGasCost,chainId:t}),r(e.costUsd)],"Gas used":Ro(e.actualGasUsed),"Token taken":e.tokenAmount&&[n(Ye,{exact:!0,amount:e.tokenAmount,units:e.tokenUnits,symbol:e.tokenSymbol}),r(e.tokenAmountUsd)],Token:e.token&&n(x,{id:e.token,chainId:t}),Bundler:n(x,{id:e.bundler,kind:"bundler",chainId:t})}}function Eo({id:e}){let t=le(Ct("An operation's hash"),e),r=v(Ui,{hash:t}),s=r.data?.userOperation,o="No indexed operation has this hash. It may not be mined yet, or be outside the indexed blocks.",a={asked:{...r,error:null,problems:[]},about:{operation:t}};return n(g,{children:[n(U,{title:"Operation",children:[s&&n(ar,{success:s.success}),n(x,{whole:!0,id:t,kind:"operation"})]}),s?.summary&&n("p",{class:"lead",children:n("bdi",{children:s.summary})}),s&&!s.success&&n("p",{class:"notice alarm",children:[n("b",{children:"It failed, and its gas was still charged."})," ",n(_i,{of:s})," ",s.revertMessage?["The reason given: ",n("q",{children:n("bdi",{children:s.revertMessage})})]:"No reason was given."]}),n(q,{half:!!s,title:"Summary",asked:r,children:()=>s?n(Te,{of:Wi(s)}):n("p",{class:"state",children:o})}),s&&n(g,{children:[n(q,{half:!0,title:"Who paid what",...a,children:()=>n(Te,{of:ji(s)})}),n(X,{...a,title:s.success?"What it did":"What it tried",rows:()=>s.calls,columns:Qi,empty:s.callsStatus==="empty"?"It asked its wallet to do nothing.":"Its calls could not be decoded."}),n(X,{...a,title:"Token transfers",rows:()=>s.transfers.map(l=>({...l,chainId:s.chainId})),columns:Mi,empty:"It moved no tokens."})]})]})}function Fo(){let e=N(),{where:t}=e;return n(g,{children:[n(U,{title:"Overview"}),n(uo,{}),n(B,{filter:e}),n(ve,{where:t}),n(Re,{where:t,title:"Operations over time"}),n(ko,{where:t}),n(lt,{where:t}),n(vo,{where:t}),n(me,{title:"Latest operations",where:t,size:8}),n(G,{title:"Top paymasters",by:"paymaster",where:{hasPaymaster:!0,...t}}),n(G,{title:"Top apps",by:"app",where:t}),n(G,{title:"Top factories",by:"factory",where:t,order:"DEPLOYMENTS"}),n(G,{title:"Top bundlers",by:"bundler",where:t}),n(Hi,{where:t}),n(Yi,{ids:[t.chainIds??[]].flat()})]})}var Vi=w(`
  query Retention($where: OperationFilter, $weeks: Int!) {
    retention(where: $where, weeks: $weeks) {
      start
      wallets
      active
      problems
    }
  }
`);function Hi({where:e}){let t=Math.max(2,Math.min(12,Math.ceil(rt(e)/7)+1)),r=Array.from({length:t-1},(o,a)=>{let l=({active:i,wallets:d})=>a+1<i.length?(i[a+1]??0)/d:null,c=i=>l(i)!==null&&n("span",{class:"cohort",style:{"--share":`${45*(l(i)??0)}%`},children:Ce(l(i))}),u=a?void 0:"the share of them that sent an operation a week later. The last week is still running.";return{...C(`Week ${a+1}`,l,"number"),show:c,about:u}}),s=[C("Week of",o=>o.start.slice(0,10)),{...C("New wallets",o=>o.wallets,"number"),about:"those whose first operation is in that week and in the range, for its last 12 weeks at most.",show:({start:o,wallets:a})=>n(_,{where:{...e,...De(e,o,"WEEK")},and:{firstOperation:!0},of:a})},...r];return n(X,{title:"Weekly retention",asked:v(Vi,{where:e,weeks:t}),about:e,rows:o=>o.retention.filter(a=>a.wallets>0),columns:s,empty:"No wallet is known to have been new."})}var Ki=e=>wt(e)?`${Fe(e.lagSeconds)} behind`:bt(e)?"Loading history":"Up to date",Gi=[C("Chain",e=>e.name??`Chain ${e.id}`),{title:"State",show:e=>n(F,{tone:wt(e)?"bad":bt(e)?"warn":"good",children:Ki(e)})},{title:"Indexed",show:e=>[n("progress",{value:$t(e),"aria-label":"Indexed share"}),Ce($t(e))]},{title:"Since",show:({indexedRanges:[e]})=>e&&(e.fromBlock?ee(e.fromTime):"The first block")},C("Head",e=>T(e.headBlock),"number"),{title:"Providers",style:"prose",show:({providers:e})=>e.map(({name:t,healthy:r})=>n("div",{children:[t," ",n(F,{tone:r?"good":"bad",children:r?"Healthy":"Failing"})]}))}];function Yi({ids:e}){let{chains:t}=D();return n("section",{class:"panel","aria-label":"Chains",children:[n("h2",{children:"The chains now"}),n("div",{class:"body",children:n(se,{rows:t.filter(({id:r})=>!e.length||e.includes(r)),columns:Gi})})]})}var zi=w(`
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
`),Ft={REFUSED:["Refused","bad"],MINED:["Mined","good"],OPEN:["Still open","warn"],UNUSED:["Never used","plain"]},Ji=[fe("Asked",e=>e.askedAt),{...C("Outcome",e=>Ft[e.outcome][0]),show:e=>n(F,{tone:Ft[e.outcome][1],children:Ft[e.outcome][0]})},R("Wallet","wallet",e=>e.sender),C("Project",e=>e.project),L("Most cost",e=>e.maxCost),R("Operation","operation",e=>e.userOpHash),C("Reason",e=>e.reason,"prose")];function No({where:e}){return n(ge,{title:"Verdicts of the gate",question:zi,variables:{where:e},keyOf:t=>`${t.askedAt} ${t.chainId} ${t.sender} ${t.nonce} ${t.code} ${t.maxCost}`,columns:Ji,empty:"The gate has given no such verdict."})}var Zi=w(`
  query VerdictCounts($where: VerdictFilter) {
    verdictCounts(where: $where) {
      allowed
      code
      verdicts
      wallets
      lastReason
    }
  }
`),qo=w(`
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
`);function wn(e,t){return{...C(e,t,"number"),show:r=>T(t(r))}}var Xi=[C("Answer",e=>e.allowed?e.code?"Allowed all the same":"Allowed":"Refused"),C("Code",e=>e.code),wn("Verdicts",e=>e.verdicts),wn("Wallets",e=>e.wallets),C("Last reason",e=>e.lastReason,"prose")],el=[wn("Wallets",e=>e.wallets),R("App","app",e=>e.app),R("Factory","factory",e=>e.factory),R("Usual owner",void 0,e=>e.owner),wn("Operations",e=>e.operations),L("Spend",e=>e.spend)],dr=e=>`${e.app} ${e.factory}`,Bo=Object.entries(Ft).map(([e,[t]])=>[e.toLowerCase(),t]);function Uo({chainId:e,address:t}){let r=N({fixed:{chainIds:[e],paymaster:t},names:["sender"],usual:"24h"}),{since:s,until:o,sender:a}=r.where,l=he("outcome",["all",...Bo.map(([b])=>b)]),c=l==="all"?void 0:l.toUpperCase(),u={chainIds:[e],paymaster:t,since:s,until:o,sender:a,outcome:c},i=!a&&!c,d={chainId:e,paymaster:t,since:s??"1970-01-01T00:00:00Z",until:o},m=v(Zi,{where:u}),p=v(qo,{...d,lists:!1},{enabled:i});async function*f(b,I){let{data:P,problems:y}=await ye(qo,{...d,lists:!0},I);yield{rows:P.newWallets.find(h=>dr(h)===dr(b))?.addresses??[],problems:y}}let $={title:"For denied_wallets",show:b=>n(ue,{title:"New wallets",about:{...u,app:b.app,factory:b.factory},columns:[C("Wallet",I=>I)],read:I=>f(b,I)})};return n(g,{children:[n(B,{filter:r,children:n(ce,{name:"outcome",label:"Outcome",value:l,choices:[["all","Any outcome"],...Bo]})}),i&&n(X,{title:"New wallets, by what they share",asked:p,about:u,rows:({newWallets:b})=>b.map(I=>({...I,chainId:e})),keyOf:dr,columns:[...el,$],empty:"It has paid for no new wallet."}),n(X,{title:"Allowed and refused",asked:m,about:u,rows:({verdictCounts:b})=>b,columns:Xi,empty:"The gate has given no such verdict. It is off without --gate-key."}),n(No,{where:u})]})}var tl=w(`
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
`),Lo=["STAKE","UNLOCK","STAKE_WITHDRAWAL"],pr={moves:["All that moved money",["DEPOSIT","WITHDRAWAL","CHARGE",...Lo]],funding:["Top-ups and withdrawals",["DEPOSIT","WITHDRAWAL"]],charges:["Charges",["CHARGE"]],stakes:["Changes of stake",Lo],checks:["Balance checks",["OBSERVATION"]]},nl={DEPOSIT:"Top-up",OBSERVATION:"Balance check"},rl=({kind:e,amount:t})=>t&&t!=="0"&&["CHARGE","WITHDRAWAL","STAKE_WITHDRAWAL"].includes(e)?`-${t}`:t;function Qo({chainId:e,address:t}){let r=N({fixed:{chainIds:[e]},names:["entryPoint"],isKept:!0}),s=he("entries",Object.keys(pr)),{since:o,until:a,entryPoint:l}=r.where,c=(i,d)=>({...L(i,d),show:m=>n(H,{exact:!0,wei:d(m),chainId:e})}),u=[{...C("Entry",i=>i.kind.toLowerCase()),show:({kind:i})=>n(F,{tone:i==="DEPOSIT"?"good":"plain",children:nl[i]??re(i)})},fe("Time",i=>i.blockTime),{...R("EntryPoint",void 0,i=>i.entryPoint),style:"minor"},{...C("Transaction",i=>i.transactionHash),show:i=>n(x,{id:i.transactionHash,kind:i.kind==="CHARGE"?"bundle":"transaction",chainId:e})},s==="checks"?c("Drift",i=>i.drift):c("Amount",rl),c("Balance",i=>i.balance)];return n(g,{children:[n(B,{filter:r,children:n(ce,{name:"entries",label:"Entries",value:s,choices:Object.entries(pr).map(([i,[d]])=>[i,d])})}),n(ge,{title:"Ledger",question:tl,variables:{chainId:e,address:t,where:{since:o,until:a,entryPoint:l,kinds:pr[s][1]}},about:{chainIds:[e],paymaster:t,since:o,until:a,entryPoint:l,entries:s},keyOf:i=>[i.kind,i.entryPoint,i.blockNumber,i.transactionHash,i.logIndex,i.balance].join(),columns:u,empty:"No entry in the indexed blocks matches."})]})}function Mo({alerts:[e,...t],isShort:r,tone:s,watched:o}){return e?re(e.kind)+(t.length?` +${t.length}`:""):r?"Short runway":o?s==="good"?"Fine":"Not known":"Not watched"}var mr=[{...C("State",Mo),show:e=>n(F,{tone:e.tone==="good"&&!e.watched?"plain":e.tone,children:Mo(e)})},{...C("EntryPoint",e=>e.entryPoint),show:xt},{...C("Runway days",e=>e.runwayDays),title:"Runway",show:sr},L("Balance",e=>e.balance),{...L("Burn a day",e=>e.burnPerDay),about:"the highest of the last hour's, day's and week's rates. The runway assumes it."},{...L("Top-up",e=>e.topUp,!0),about:"what an alert would advise: 30 days or more at the usual rate, without a burst, and twice its min_balance."},{...C("Empty at",e=>e.emptyAt,"minor"),show:e=>e.emptyAt?ee(e.emptyAt):"\u2013"}];function _o(){let e=Pe();return n(g,{children:[n(U,{title:"Paymasters"}),n(at,{of:{Deposits:Z("/paymasters",e),Spend:Z("/paymasters/spend",e)}})]})}function Wo(){let e=N({usual:null,names:[]}),{chainIds:t}=e.where;return n(g,{children:[n(_o,{}),n(B,{filter:e}),n(X,{title:"Deposits, worst first",asked:v(un,{chainIds:t}),about:{chainIds:t},rows:({paymasters:r,alerts:s})=>it(r,s.nodes),keyOf:r=>r.key,columns:[R("Paymaster","paymaster",r=>r.address),de,...mr],empty:"No paymaster has been seen in the indexed blocks."})]})}function jo(){let e=N();return n(g,{children:[n(_o,{}),n(B,{filter:e}),n(fn,{title:"Paymasters",by:"paymaster",where:e.where})]})}var sl=w(`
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
`),Vo=864e5;function Ho({deposit:e,span:{since:t,until:r}}){let{chainId:s,address:o,entryPoint:a,balance:l,burnPerDay:c,runwayDays:u}=e,{coinOf:i,inCoinsOf:d}=D(),m=rt({since:t,until:r})<32?"HOUR":"DAY",p=v(sl,{chainId:s,address:o,entryPoint:a,interval:m,since:t,until:r}),f=Math.ceil(Date.now()/6e4)*6e4,$=(k,E)=>({x:k,y:E===null?null:d(s,E)}),b=p.data?.history.filter(k=>k.entryPoint===a)??[],I=p.data?.topUps.nodes.map(k=>$(Date.parse(k.blockTime),k.balance))??[],P=b.map(k=>$(Math.min(f,Date.parse(kt(k.start,m))),k.balance)).concat(I).sort((k,E)=>k.x-E.x),y=[];if(!r&&l!==null&&c!==null&&u!==null){let k=Math.min(u,Math.max(1,(f-(P[0]?.x??f))/Vo)),E=Math.max(0,d(s,l)-k*d(s,c));y.push($(f,l),{x:f+k*Vo,y:E})}let h=k=>({borderWidth:2,borderColor:_e(k),backgroundColor:_e(k)}),S={type:"line",data:{datasets:[{...h(1),label:"Top-ups",data:I,showLine:!1,pointStyle:"triangle",pointRadius:6},{...h(0),label:`Balance (${i(s)})`,data:P,stepped:"before",fill:!0,pointRadius:0,backgroundColor:`${_e(0)}26`},{...h(4),label:"At the present burn",data:y,borderDash:[5,4],pointRadius:2}]},options:{interaction:{mode:"nearest",intersect:!1},scales:{x:Mt("hour"),y:{beginAtZero:!0,ticks:{maxTicksLimit:6,callback:k=>Ee(Number(k))}}},plugins:{tooltip:{callbacks:{label:k=>`${k.dataset.label}: ${Ee(k.parsed.y??0)}`}}}}};return n(q,{title:"Balance",asked:p,tools:n(ue,{title:"Balance",about:{chainIds:[s],paymaster:o,entryPoint:a,since:t,until:r},read:()=>[{rows:b,problems:p.problems}],columns:[{title:"Balance",csv:({start:k,balance:E})=>({start:k,closing_balance_wei:E})}]}),children:()=>P.length?n(_t,{tall:!0,config:S,about:"The balance over time. The CSV has its numbers."}):n("p",{class:"state",children:"No balance is known in this range."})})}function Ko(e){let{chainId:t,address:r}=e,s=v(ao,{chainId:t,address:r},{everyMs:5e3}),o=N({fixed:{chainIds:[t]},names:[],isKept:!0}),{query:a}=K(),l=s.data?it([s.data.paymaster],s.data.alerts.nodes):[],c=l.find(i=>i.entryPoint===a.entryPoint)??l[0],u=s.data?.paymaster.watched?n("a",{class:"more",href:Z("/alerts",{paymaster:r}),children:"Its alerts and their history \u2192"}):s.data&&n("p",{class:"more faint",children:"It is not watched, so it has no alerts. Add it with --watch."});return n(g,{children:[n(q,{title:"Needs attention",asked:s,footer:u,children:({paymaster:i,alerts:d})=>n(or,{deposits:l,alerts:d.nodes.filter(m=>i.watched&&rr(m,e))})}),s.data&&n(X,{title:"Deposits",asked:s,about:{chainIds:[t],paymaster:r},rows:()=>l,keyOf:i=>i.key,columns:mr,empty:"This address has no deposit in the indexed blocks."}),c&&n(g,{children:[n(B,{filter:o,children:l.length>1&&n(ce,{name:"entryPoint",label:"EntryPoint",value:c.entryPoint,choices:l.map(i=>[i.entryPoint,`EntryPoint ${xt(i)}`])})}),n(Ho,{deposit:c,span:o.where})]})]})}function Go({chainId:e,address:t}){let r=N({fixed:{chainIds:[e],paymaster:t}}),{where:s}=r,o=D().projects.length>1;return n(g,{children:[n(B,{filter:r}),n(ve,{where:s}),n(lt,{where:s}),n(Re,{where:s,title:"Operations over time"}),n(G,{title:"Who it pays for",by:"wallet",where:s,order:"SPEND"}),n(G,{title:"What it pays for",by:"app",where:s,order:"SPEND"}),o&&n(G,{title:"By project",by:"project",where:s,order:"SPEND"}),n(G,{title:"By the wallet's factory",by:"factory",where:s,order:"SPEND"}),n(G,{title:"By bundler",by:"bundler",where:s,order:"SPEND"}),r.set.every(a=>a==="token")&&n(al,{where:s})]})}var ol=w(`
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
`);function al({where:e}){let t=he("margins",["token","day"]),{chainIds:r,paymaster:s,token:o,since:a,until:l}=e,c={where:{chainIds:r,paymaster:s,token:o,since:a,until:l},byDay:t==="day"},u=v(ol,c,{holds:!0});if(!u.error&&!u.data?.tokenMargins.length)return null;let i=({day:p,token:f})=>({...e,...p&&De(e,p,"DAY"),...f?{token:f}:{unknown:["TOKEN"]},paymentType:"TOKEN"}),d=[...t==="day"?[C("Day",p=>p.day?.slice(0,10))]:[],R("Token",void 0,p=>p.token,"Unknown"),{...C("Operations",p=>p.operations,"number"),show:p=>n(_,{where:i(p),of:p.operations})},{title:"Revenue",about:"what it took in the token.",style:"number",show:p=>n(Ye,{amount:p.revenue,units:p.revenueUnits,symbol:p.symbol}),csv:p=>({revenue_smallest_units:p.revenue,revenue_units:p.revenueUnits})},L("Gas cost",p=>p.gasCost),cn("Revenue in dollars",p=>p.revenueUsd),cn("Gas in dollars",p=>p.gasCostUsd),{...cn("Margin",p=>p.marginUsd),about:"revenue less gas, each charge at its own time."},{title:"Dollars cover",show:p=>p.unpricedOperations?`Only ${T(p.operations-p.unpricedOperations)} of them`:"All",csv:p=>({unpriced_operations:p.unpricedOperations})}],m=[["token","By token"],["day","By day"]];return n(X,{title:"Token margins",asked:u,about:c.where,tools:n(ce,{name:"margins",label:"Split the margins",value:t,choices:m}),rows:p=>p.tokenMargins,columns:d})}var il=w(`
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
`);function Yo(e,t){let r=s=>e.reduce((o,a)=>o+s(a),0);return{chainId:t,operations:r(s=>s.operations),failedOperations:r(s=>s.failedOperations),spend:t?`${e.reduce((s,o)=>s+BigInt(o.spend??0),0n)}`:void 0,cents:e.some(s=>s.cents===null)?null:r(s=>s.cents??0),billedCents:e.some(s=>s.billedCents===null)?null:r(s=>s.billedCents??0)}}function ll({of:e,where:t}){let r=i=>i===null?null:Math.round(+`${i}e2`),s=i=>i===null?"No price":Qe(i/100),o=e.map(i=>({...i,cents:r(i.costUsd),billedCents:r(i.billedUsd)})),a=[...Map.groupBy(o,i=>i.chainId)],l=a.map(([i,d])=>Yo(d,i));a.length>1&&l.push(Yo(o));let c=({chainId:i,project:d})=>({...t,project:d,...i&&{chainIds:[i]}}),u=[{title:"Chain",show:({chainId:i})=>i?n(W,{id:i}):"All chains"},{title:"Project",show:({project:i})=>n("bdi",{children:i??"Total"})},{title:"Operations",style:"number",show:i=>n(_,{where:c(i),of:i.operations})},{title:"Of them failed",style:"number",show:i=>n(_,{where:c(i),and:{success:!1},of:i.failedOperations})},{title:"Spend",style:"number",show:i=>i.spend&&n(_,{where:c(i),children:n(H,{exact:!0,wei:i.spend,...i})})},{title:"In dollars",style:"number",show:({cents:i})=>s(i)}];return e.some(i=>i.markupPercent!=="0")&&u.push({title:"Markup",style:"number",show:({markupPercent:i})=>i&&`${i}%`},{title:"Billed",style:"number",show:({billedCents:i})=>s(i)}),n(se,{rows:o,totals:l,columns:u,empty:"It paid for no operation that is stored."})}function cl({of:e,where:t}){let r=({chainId:a,project:l,token:c})=>({...t,chainIds:[a],project:l,paymentType:"TOKEN",...c?{token:c}:{unknown:["TOKEN"]}}),s=({revenueUsd:a,unpricedOperations:l})=>a===null?"No price":Qe(a)+(l?`, and ${T(l)} without a price`:""),o=[de,C("Project",a=>a.project),R("Token",void 0,a=>a.token,"Unknown"),{title:"Operations",style:"number",show:a=>n(_,{where:r(a),of:a.operations})},{title:"Revenue",style:"number",show:a=>n(Ye,{exact:!0,amount:a.revenue,units:a.revenueUnits,symbol:a.symbol})},{title:"In dollars",style:"number",show:s}];return n(se,{rows:e,columns:o})}var ul=[de,R("EntryPoint",void 0,e=>e.entryPoint),L("Opening",e=>e.opening,!0),L("Top-ups",e=>e.topUps,!0),L("Withdrawals",e=>e.withdrawals,!0),L("Charges",e=>e.charges,!0),L("Closing",e=>e.closing,!0)],dl=e=>e.replace(/[A-Z]/g,t=>`_${t.toLowerCase()}`);function zo({chainId:e,address:t}){let{chains:r,nameOf:s}=D(),[o,a]=pn(),l=he("chains",["this","all"]),c=l==="all"?void 0:[e],u=v(il,{paymaster:t,month:o,chainIds:c},{everyMs:!1}),i={chainIds:c,paymaster:t,...De({},`${o}-01T00:00:00Z`,"MONTH")},d=(p,f)=>{let $={month:o,paymaster:t,complete:u.data?.statement.complete},b=I=>Object.fromEntries(Object.entries({...$,...I}).map(([P,y])=>[dl(P),y]));return n("header",{children:[n("h3",{children:p}),n(ue,{title:`Statement ${o} ${p}`,about:{chainIds:c,paymaster:t},columns:[{title:p,csv:b}],read:()=>[{rows:f,problems:u.problems}]})]})},m=[["this",s(e)],["all","All chains"]];return n(g,{children:[n("div",{class:"controls",children:[a,r.length>1&&n(ce,{name:"chains",label:"Chains",value:l,choices:m}),n("button",{onClick:()=>print(),children:"Print"})]}),n(q,{title:`Statement for ${o}`,asked:{...u,problems:[]},children:({statement:p})=>n("div",{class:"statement",children:[n(mn,{of:p,children:[xe(i),", UTC, on ",l==="all"?"all chains":s(e),". Dollars are at each operation's time."]}),d("Spend",p.lines.map(f=>({...f,closed:p.closedAt!==null}))),n(ll,{of:p.lines,where:i}),p.tokens.length>0&&[d("Token revenue",p.tokens),n(cl,{of:p.tokens,where:i})],d("Deposits",p.deposits),n(se,{rows:p.deposits,columns:ul,empty:"It had no deposit."}),[...new Set([...p.notes,...p.deposits.map(({reason:f})=>f)])].map(f=>f&&n("p",{class:"faint",children:f})),p.history.map(({action:f,at:$,reason:b})=>b&&n("p",{class:"faint",children:["It was ",f," at ",ee($),": ",n("bdi",{children:b})]})),n(hn,{of:p.differences})]})})]})}function pl({chainId:e,address:t}){let r=N({fixed:{chainIds:[e],paymaster:t}});return n(g,{children:[n(B,{filter:r}),n(me,{where:r.where})]})}var Jo=Object.entries({now:Ko,spend:Go,operations:pl,ledger:Qo,caps:Oo,gate:Uo,statements:zo});function Zo({chain:e,id:t,part:r="now"}){let s=le(It(),e),o=le(ie("A paymaster's address"),t),a=Ae(o,s),l=Pe(),c=Jo.find(([i])=>i===r)?.[1];if(!c)throw new pe(`A paymaster's page has no part \u201C${r}\u201D.`);let u=i=>Z(`/paymasters/${s}/${o}${i==="now"?"":`/${i}`}`,l);return n(g,{children:[n(U,{title:a??"Paymaster",children:[n(F,{children:["Paymaster on ",n(W,{id:s})]}),n(x,{whole:!0,id:o,chainId:s})]}),n(at,{of:Object.fromEntries(Jo.map(([i])=>[re(i),u(i)]))}),n(c,{chainId:s,address:o})]})}var ml=w(`
  query Search($text: String!) {
    search(text: $text) {
      kind
      id
      chainId
    }
  }
`),Xo={OPERATION:["An operation","operation"],BUNDLE:["A bundle","bundle"],REVERTED_BUNDLE:["A bundle that reverted","bundle"],WALLET:["A wallet","wallet"],OWNED_WALLET:["A wallet that this address owns","wallet"],PAYMASTER:["A paymaster","paymaster"],FACTORY:["A factory","factory"],BUNDLER:["A bundler","bundler"],APP:["An app","app"],ENTRY_POINT:["An EntryPoint, the contract that runs operations and holds deposits"],ADDRESS:["An address with no role in the indexed blocks","wallet"]};function ea({kind:e,id:t,chainId:r}){let s=Xo[e][1];return s?St(s,t,r):Z("/operations",{entryPoint:t})}var hl=[{title:"Name",show:e=>n(x,{id:e.id,chainId:e.chainId,link:ea(e)})},{title:"What it is",style:"prose",show:e=>Xo[e.kind][0]},{title:"Chain",show:e=>e.chainId?n(W,{id:e.chainId}):"Any"}];function ta(){let{route:e}=ae(),t=K().query.q??"",r=v(ml,{text:t},{everyMs:!1}),[s,o]=r.isFresh?r.data?.search??[]:[],a=s&&!o&&!["OWNED_WALLET","ENTRY_POINT"].includes(s.kind)&&ea(s);z(()=>{a&&e(a,!0)},[a]);let l="Nothing was found. Try a whole operation hash, transaction hash or address, or part of a name.";return n(g,{children:[n(U,{title:"Search",children:n("bdi",{class:"faint",children:t})}),n(q,{title:"Results",asked:r,children:({search:c})=>n(se,{rows:c,columns:hl,empty:l})})]})}var fl=w(`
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
        problems
      }
    }
  }
`);function ra({id:e}){let t=le(ie("A wallet's address"),e),r=N({fixed:{sender:t},usual:"all"}),{where:s}=r,{nameOf:o}=D(),a=v(fl,{address:t}),l=a.data?.wallet.allChains??[],c=l.filter(i=>i.operationCount>0),u=l.filter(i=>i.operationCount===0).map(({chainId:i})=>o(i));return n(g,{children:[n(U,{title:Ae(t)??"Wallet",children:[n(x,{whole:!0,id:t,chainId:c[0]?.chainId}),n(bl,{address:t})]}),n(q,{title:"On each chain",asked:a,children:()=>[n("div",{class:"columns",children:c.map(i=>n(yl,{...i}))}),u.length>0&&n("p",{class:"faint",children:["No indexed operation on ",u.join(", "),". It may be counterfactual there."]})]}),n(B,{filter:r}),n(ve,{where:s,money:"gasCost"}),n(me,{title:"History",where:s}),n(G,{title:"Who paid for it",by:"paymaster",where:s,money:"GAS_COST"}),n(G,{title:"What it called",by:"app",where:s,money:"GAS_COST"})]})}function yl(e){let{chainId:t}=e,[r]=D().byId(t)?.indexedRanges??[],s=l=>l.length>0&&l.map(c=>n("div",{children:[c.length>42&&"Passkey ",n(x,{id:c,chainId:c.length>42?null:t})]})),o=r?.fromBlock?` Blocks before ${ee(r.fromTime)} are not indexed.`:"",a=e.deployedAt?n(ze,{time:e.deployedAt}):`Not by an indexed operation.${o}`;return n("div",{children:[n("h3",{children:[n(W,{id:t})," ",n(F,{children:e.status==="DELEGATED"?"Delegated by EIP-7702":"Deployed"})]}),n(Te,{of:{Kind:e.walletKind??"Unknown",Operations:n(_,{where:{chainIds:[t],sender:e.address},of:e.operationCount}),"Last active":n(ze,{time:e.lastSeen}),Deployed:(e.deployedAt||!e.delegate)&&a,Factory:e.factory&&n(x,{id:e.factory,kind:"factory",chainId:t}),Delegate:e.delegate&&n(x,{id:e.delegate,chainId:t}),Owners:s(e.owners)||"Unknown","Must sign":e.threshold,Modules:s(e.modules)||"None seen",Guardians:s(e.guardians)}})]})}var gl=w(`
  query Names($address: Address!) {
    wallet(address: $address) {
      names {
        system
        status
        name
      }
    }
  }
`),na={ENS:"ENS",BASENAMES:"Basenames",D3:"D3"};function bl({address:e}){let{data:t}=v(gl,{address:e},{everyMs:r=>r?.wallet.names.some(({status:s})=>s==="PENDING")?400:6e4});return t?.wallet.names.map(({system:r,status:s,name:o})=>s==="FOUND"?n("span",{children:[n("bdi",{children:o})," ",n(F,{children:na[r]})]}):s==="UNAVAILABLE"&&n("span",{class:"faint",children:[na[r]," did not answer."]}))}var wl=Ln(()=>import("./page-PTLEXQP6.js"));function $l(){throw new pe("There is no such page.")}function Cl(){let{keyProject:e}=D();return e?n(Do,{project:e}):n(Fo,{})}function vl(){return n(Mn,{onRouteChange:()=>document.querySelector("main")?.focus({preventScroll:!0}),children:[n(V,{path:"/",component:Cl}),n(V,{path:"/bills",component:yo}),n(V,{path:"/alerts",component:mo}),n(V,{path:"/paymasters",component:Wo}),n(V,{path:"/paymasters/spend",component:jo}),n(V,{path:"/paymasters/:chain/:id/:part?",component:Zo}),n(V,{path:"/operations",component:Po}),n(V,{path:"/operations/:id",component:Eo}),n(V,{path:"/bundles/:id",component:go}),n(V,{path:"/deployments",component:To}),n(V,{path:"/wallets",component:Et,kind:"wallet"}),n(V,{path:"/wallets/:id",component:ra}),n(V,{path:"/apps",component:Et,kind:"app"}),n(V,{path:"/apps/:chain/:id",component:bn,kind:"app"}),n(V,{path:"/factories",component:Et,kind:"factory"}),n(V,{path:"/factories/:chain/:id",component:bn,kind:"factory"}),n(V,{path:"/bundlers",component:Et,kind:"bundler"}),n(V,{path:"/bundlers/reverted",component:xo}),n(V,{path:"/bundlers/:chain/:id",component:bn,kind:"bundler"}),n(V,{path:"/search",component:ta}),n(V,{path:"/sql",component:wl}),n(V,{default:!0,component:$l})]})}function kl({children:e}){let{url:t,path:r}=ae(),[s,o]=br();return z(o,[t]),s?n(g,{children:[n(U,{title:s instanceof pe?"This link does not work":"This page could not be shown"}),n("p",{class:"notice",role:"alert",children:[Lt(s)," ",t===r?n("a",{href:"/",children:"Go to the overview"}):n("a",{href:r,children:"Open the page without its choices"})]})]}):e}function Il(){let{chains:e,nameOf:t}=D(),r=e.filter(wt).map(o=>`${t(o.id)} by ${Fe(o.lagSeconds)}`),s=e.filter(bt).map(o=>`${t(o.id)}: ${Ce($t(o))}`);return n(g,{children:[r.length>0&&n("p",{class:"notice alarm",role:"status",children:["The index is behind, so the newest operations are missing: ",r.join(", "),"."]}),s.length>0&&n("p",{class:"notice",role:"status",children:["History is still loading, so totals may be too low. Blocks stored on ",s.join(", "),"."]})]})}function Sl(){let e=v(_n,{},{everyMs:3e3,waitMs:8e3}),{data:t,error:r}=e,s=ae().path!=="/sql",o=n(kl,{children:n(vl,{})});return s&&r instanceof je&&r.code==="UNAUTHENTICATED"?n("main",{id:"content",tabIndex:-1,children:n($r,{title:"This opscope needs an API key",label:"API key",children:Ut.isSet()?"That key was not accepted.":"Whoever runs it set one with --api-key."})}):(s&&!t&&(o=!r&&n("p",{class:"state",children:"Loading\u2026"})),s&&t?.chains.length===0&&(o=n("p",{class:"state",children:"Waiting for a node to answer. If this stays, see opscope's log, and check its --rpc."})),n(jn.Provider,{value:t??Wn,children:n("main",{id:"content",tabIndex:-1,class:s&&r?"stale":void 0,children:[s&&n(zn,{asked:{...e,retry:()=>{gt.refetchQueries({type:"active"})}}}),n(Il,{}),o]})}))}function Ol(){let{route:e}=ae(),t=!!v(_n,{},{everyMs:!1,enabled:!1}).data?.keyProject,r=s=>{let o=vr(s);o&&t?e(o.length>42?`/operations/${encodeURIComponent(o)}`:Z("/operations",{sender:o})):o&&e(Z("/search",{q:o}))};return n(Cr,{kept:Z("",Pe()),isCustomer:t,children:n("form",{role:"search",onSubmit:r,children:n("input",{type:"search","aria-label":"Search",placeholder:t?"Operation or wallet":"Hash, address or name",maxLength:200})})})}function sa(){return n(Dn,{client:gt,children:n(nt,{scope:/^\/(?!playground)/,children:[n("a",{class:"skip",href:"#content",children:"Skip to the content"}),n(Ol,{}),n(Sl,{})]})})}yr(be(sa,{}),document.body);
