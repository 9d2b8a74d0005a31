import{a as Ut,b as wr,c as T,d as Cr,e as ge,f as Ee,g as $r,h as Lt,i as Qe,j as ve,k as Fe,l as X,m as Me,n as ne,o as vn,p as dt,q as kr,r as _e,s as Qt,t as Mt}from"./chunk-KOLF7EYK.js";import{a as br}from"./chunk-KPPRNCYH.js";import{h as vr}from"./chunk-CVFR77HE.js";import{a as ct,b as he,c as wn,d as g,e as pr,f as mr,g as fe,h as te,i as Cn,j as z,k as ut,l as oe,m as $n,n as hr,o as ye,p as fr,q as n,r as qt,t as yr,u as gr}from"./chunk-GZIC4LJK.js";import"./chunk-SWAU5IPJ.js";import{a as Xo,c as ea}from"./chunk-OOJM4CTU.js";var Gs=Xo((_u,Ks)=>{"use strict";var Ia=(function(){function e(r,s){if(typeof r!="function")throw new TypeError("DataLoader must be constructed with a function which accepts "+("Array<key> and returns Promise<Array<value>>, but got: "+r+"."));this._batchLoadFn=r,this._maxBatchSize=Pa(s),this._batchScheduleFn=Aa(s),this._cacheKeyFn=xa(s),this._cacheMap=Ta(s),this._batch=null,this.name=Ra(s)}var t=e.prototype;return t.load=function(s){if(s==null)throw new TypeError("The loader.load() function must be called with a value, "+("but got: "+String(s)+"."));var o=Oa(this),a=this._cacheMap,l;if(a){l=this._cacheKeyFn(s);var c=a.get(l);if(c){var u=o.cacheHits||(o.cacheHits=[]);return new Promise(function(d){u.push(function(){d(c)})})}}o.keys.push(s);var i=new Promise(function(d,m){o.callbacks.push({resolve:d,reject:m})});return a&&a.set(l,i),i},t.loadMany=function(s){if(!Hs(s))throw new TypeError("The loader.loadMany() function must be called with Array<key> "+("but got: "+s+"."));for(var o=[],a=0;a<s.length;a++)o.push(this.load(s[a]).catch(function(l){return l}));return Promise.all(o)},t.clear=function(s){var o=this._cacheMap;if(o){var a=this._cacheKeyFn(s);o.delete(a)}return this},t.clearAll=function(){var s=this._cacheMap;return s&&s.clear(),this},t.prime=function(s,o){var a=this._cacheMap;if(a){var l=this._cacheKeyFn(s);if(a.get(l)===void 0){var c;o instanceof Error?(c=Promise.reject(o),c.catch(function(){})):c=Promise.resolve(o),a.set(l,c)}}return this},e})(),Sa=typeof process=="object"&&typeof process.nextTick=="function"?function(e){Yn||(Yn=Promise.resolve()),Yn.then(function(){process.nextTick(e)})}:typeof setImmediate=="function"?function(e){setImmediate(e)}:function(e){setTimeout(e)},Yn;function Oa(e){var t=e._batch;if(t!==null&&!t.hasDispatched&&t.keys.length<e._maxBatchSize)return t;var r={hasDispatched:!1,keys:[],callbacks:[]};return e._batch=r,e._batchScheduleFn(function(){Da(e,r)}),r}function Da(e,t){if(t.hasDispatched=!0,t.keys.length===0){Jn(t);return}var r;try{r=e._batchLoadFn(t.keys)}catch(s){return zn(e,t,new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function "+("errored synchronously: "+String(s)+".")))}if(!r||typeof r.then!="function")return zn(e,t,new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did "+("not return a Promise: "+String(r)+".")));r.then(function(s){if(!Hs(s))throw new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did "+("not return a Promise of an Array: "+String(s)+"."));if(s.length!==t.keys.length)throw new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did not return a Promise of an Array of the same length as the Array of keys."+(`

Keys:
`+String(t.keys))+(`

Values:
`+String(s)));Jn(t);for(var o=0;o<t.callbacks.length;o++){var a=s[o];a instanceof Error?t.callbacks[o].reject(a):t.callbacks[o].resolve(a)}}).catch(function(s){zn(e,t,s)})}function zn(e,t,r){Jn(t);for(var s=0;s<t.keys.length;s++)e.clear(t.keys[s]),t.callbacks[s].reject(r)}function Jn(e){if(e.cacheHits)for(var t=0;t<e.cacheHits.length;t++)e.cacheHits[t]()}function Pa(e){var t=!e||e.batch!==!1;if(!t)return 1;var r=e&&e.maxBatchSize;if(r===void 0)return 1/0;if(typeof r!="number"||r<1)throw new TypeError("maxBatchSize must be a positive number: "+r);return r}function Aa(e){var t=e&&e.batchScheduleFn;if(t===void 0)return Sa;if(typeof t!="function")throw new TypeError("batchScheduleFn must be a function: "+t);return t}function xa(e){var t=e&&e.cacheKeyFn;if(t===void 0)return function(r){return r};if(typeof t!="function")throw new TypeError("cacheKeyFn must be a function: "+t);return t}function Ta(e){var t=!e||e.cache!==!1;if(!t)return null;var r=e&&e.cacheMap;if(r===void 0)return new Map;if(r!==null){var s=["get","set","delete","clear"],o=s.filter(function(a){return r&&typeof r[a]!="function"});if(o.length!==0)throw new TypeError("Custom cacheMap missing methods: "+o.join(", "))}return r}function Ra(e){return e&&e.name?e.name:null}function Hs(e){return typeof e=="object"&&e!==null&&typeof e.length=="number"&&(e.length===0||e.length>0&&Object.prototype.hasOwnProperty.call(e,e.length-1))}Ks.exports=Ia});var kn=fe(void 0),In=e=>{let t=ye(kn);if(e)return e;if(!t)throw new Error("No QueryClient set, use QueryClientProvider to set one");return t},Sn=({client:e,children:t})=>(z(()=>(e.mount(),()=>{e.unmount()}),[e]),n(kn.Provider,{value:e,children:t}));var ta={setTimeout:(e,t)=>setTimeout(e,t),clearTimeout:e=>clearTimeout(e),setInterval:(e,t)=>setInterval(e,t),clearInterval:e=>clearInterval(e)},na=class{#e=ta;#t=!1;setTimeoutProvider(e){this.#e=e}setTimeout(e,t){return this.#e.setTimeout(e,t)}clearTimeout(e){this.#e.clearTimeout(e)}setInterval(e,t){return this.#e.setInterval(e,t)}clearInterval(e){this.#e.clearInterval(e)}},ke=new na;function Ir(e){setTimeout(e,0)}var Dn=typeof window>"u"||"Deno"in globalThis;function J(){}function Dr(e,t){return typeof e=="function"?e(t):e}function _t(e){return typeof e=="number"&&e>=0&&e!==1/0}function jt(e,t){return Math.max(e+(t||0)-Date.now(),0)}function q(e,t){return typeof e=="function"?e(t):e}function Wt(e,t){let{type:r="all",exact:s,fetchStatus:o,predicate:a,queryKey:l,stale:c}=e;if(l){if(s){if(t.queryHash!==pt(l,t.options))return!1}else if(!Be(t.queryKey,l))return!1}if(r!=="all"){let u=t.isActive();if(r==="active"&&!u||r==="inactive"&&u)return!1}return!(typeof c=="boolean"&&t.isStale()!==c||o&&o!==t.state.fetchStatus||a&&!a(t))}function Vt(e,t){let{exact:r,status:s,predicate:o,mutationKey:a}=e;if(a){if(!t.options.mutationKey)return!1;if(r){if(je(t.options.mutationKey)!==je(a))return!1}else if(!Be(t.options.mutationKey,a))return!1}return!(s&&t.state.status!==s||o&&!o(t))}function pt(e,t){return(t?.queryKeyHashFn||je)(e)}function je(e){return JSON.stringify(e,(t,r)=>On(r)?Object.keys(r).sort().reduce((s,o)=>(s[o]=r[o],s),{}):r)}function Be(e,t){if(e===t)return!0;if(typeof e!=typeof t)return!1;if(e&&t&&typeof e=="object"&&typeof t=="object"){if(Array.isArray(e)&&Array.isArray(t)){if(t.length>e.length)return!1;for(let s=0;s<t.length;s++)if(!Be(e[s],t[s]))return!1;return!0}let r=Object.keys(t);for(let s of r)if(!Be(e[s],t[s]))return!1;return!0}return!1}var Pr=Object.prototype.hasOwnProperty;function Pn(e,t,r=0){if(e===t)return e;if(r>500)return t;let s=Sr(e)&&Sr(t);if(!s&&!(On(e)&&On(t)))return t;let o=(s?e:Object.keys(e)).length,a=s?t:Object.keys(t),l=a.length,c=s?new Array(l):{},u=0;for(let i=0;i<l;i++){let d=s?i:a[i],m=e[d],p=t[d];if(m===p){c[d]=m,(s?i<o:Pr.call(e,d))&&u++;continue}if(m===null||p===null||typeof m!="object"||typeof p!="object"){c[d]=p;continue}let f=Pn(m,p,r+1);c[d]=f,f===m&&u++}return o===l&&u===o?e:c}function Ht(e,t){if(!t||Object.keys(e).length!==Object.keys(t).length)return!1;for(let r of Object.keys(e))if(!Pr.call(t,r)||e[r]!==t[r])return!1;return!0}function Sr(e){return Array.isArray(e)&&e.length===Object.keys(e).length}function On(e){if(!Or(e))return!1;let t=Object.getPrototypeOf(e),r=t?.constructor;if(r===void 0)return!0;if(typeof r!="function")return!1;let s=r.prototype;return!(!Or(s)||!s.hasOwnProperty("isPrototypeOf")||t!==Object.prototype)}function Or(e){return Object.prototype.toString.call(e)==="[object Object]"}function Ar(e){return new Promise(t=>{ke.setTimeout(t,e)})}function mt(e,t,r){return typeof r.structuralSharing=="function"?r.structuralSharing(e,t):r.structuralSharing!==!1?Pn(e,t):t}function An(e){return e}function xr(e,t,r=0){let s=[...e,t];return r&&s.length>r?s.slice(-r):s}function Tr(e,t,r=0){let s=[t,...e];return r&&s.length>r?s.slice(0,r):s}var Je=Symbol();function Kt(e,t){return!e.queryFn&&t?.initialPromise?()=>t.initialPromise:!e.queryFn||e.queryFn===Je?()=>Promise.reject(new Error(`Missing queryFn: '${e.queryHash}'`)):e.queryFn}function Gt(e,t){return typeof e=="function"?e(...t):!!e}var ht=Symbol();function Rr(e,t,r,s){let o=!1,a;return Object.defineProperties(e,{[ht]:{value:s},signal:{enumerable:!0,get:()=>(a??=t(),o||(o=!0,a.aborted?r():a.addEventListener("abort",r,{once:!0})),a)}}),e}var ra=()=>Dn,Ze=()=>ra();var Ie=class{constructor(){this.listeners=new Set,this.subscribe=this.subscribe.bind(this)}subscribe(e){return this.listeners.add(e),this.onSubscribe(),()=>{this.listeners.delete(e),this.onUnsubscribe()}}hasListeners(){return this.listeners.size>0}onSubscribe(){}onUnsubscribe(){}};var sa=class extends Ie{#e;#t;#n;constructor(){super(),this.#n=e=>{if(typeof window<"u"&&window.addEventListener){let t=()=>e();return window.addEventListener("visibilitychange",t,!1),()=>{window.removeEventListener("visibilitychange",t)}}}}onSubscribe(){this.#t||this.setEventListener(this.#n)}onUnsubscribe(){this.hasListeners()||(this.#t?.(),this.#t=void 0)}setEventListener(e){this.#n=e,this.#t?.(),this.#t=e(t=>{typeof t=="boolean"?this.setFocused(t):this.onFocus()})}setFocused(e){this.#e!==e&&(this.#e=e,this.onFocus())}onFocus(){let e=this.isFocused();this.listeners.forEach(t=>{t(e)})}isFocused(){return typeof this.#e=="boolean"?this.#e:globalThis.document?.visibilityState!=="hidden"}},Xe=new sa;var Er=Ir;function oa(){let e=[],t=0,r=c=>{c()},s=c=>{c()},o=Er,a=c=>{t?e.push(c):o(()=>{r(c)})},l=()=>{let c=e;e=[],c.length&&o(()=>{s(()=>{c.forEach(u=>{r(u)})})})};return{batch:c=>{let u;t++;try{u=c()}finally{t--,t||l()}return u},batchCalls:c=>(...u)=>{a(()=>{c(...u)})},schedule:a,setNotifyFunction:c=>{r=c},setBatchNotifyFunction:c=>{s=c},setScheduler:c=>{o=c}}}var Q=oa();var aa=class extends Ie{#e=!0;#t;#n;constructor(){super(),this.#n=e=>{if(typeof window<"u"&&window.addEventListener){let t=()=>e(!0),r=()=>e(!1);return window.addEventListener("online",t,!1),window.addEventListener("offline",r,!1),()=>{window.removeEventListener("online",t),window.removeEventListener("offline",r)}}}}onSubscribe(){this.#t||this.setEventListener(this.#n)}onUnsubscribe(){this.hasListeners()||(this.#t?.(),this.#t=void 0)}setEventListener(e){this.#n=e,this.#t?.(),this.#t=e(this.setOnline.bind(this))}setOnline(e){this.#e!==e&&(this.#e=e,this.listeners.forEach(t=>{t(e)}))}isOnline(){return this.#e}},et=new aa;function ia(e){return Math.min(1e3*2**e,3e4)}function xn(e){return(e??"online")==="online"?et.isOnline():!0}var Yt=class extends Error{constructor(e){super("CancelledError"),this.revert=e?.revert,this.silent=e?.silent}};function zt(e){let t=!1,r=0,s,o="pending",a,l,c=new Promise((y,h)=>{a=y,l=h});c.catch(J);let u=()=>o!=="pending",i=y=>{if(!u()){let h=new Yt(y);C(h),e.onCancel?.(h)}},d=()=>{t=!0},m=()=>{t=!1},p=()=>Xe.isFocused()&&(e.networkMode==="always"||et.isOnline())&&e.canRun(),f=()=>xn(e.networkMode)&&e.canRun(),b=y=>{u()||(s?.(),o="resolved",a(y))},C=y=>{u()||(s?.(),o="rejected",l(y))},D=y=>new Promise(h=>{s=v=>{(u()||y())&&h(v)},e.onPause?.()}).then(()=>{s=void 0,u()||e.onContinue?.()}),P=()=>{if(u())return;let y,h=r===0?e.initialPromise:void 0;try{y=h??e.fn()}catch(v){y=Promise.reject(v)}Promise.resolve(y).then(b).catch(v=>{if(u())return;let S=e.retry??(Ze()?0:3),$=e.retryDelay??ia,R=typeof $=="function"?$(r,v):$,ee=S===!0||typeof S=="number"&&r<S||typeof S=="function"&&S(r,v);if(t||!ee){C(v);return}r++,e.onFail?.(r,v),Ar(R).then(()=>u()||p()?void 0:D(p)).then(()=>{t?C(v):P()})})};return{promise:c,status:()=>o,cancel:i,continue:()=>(s?.(),c),cancelRetry:d,continueRetry:m,canStart:f,start:()=>(f()?P():D(f).then(P),c)}}var Jt=class{#e;destroy(){this.clearGcTimeout()}scheduleGc(){this.clearGcTimeout(),_t(this.gcTime)&&(this.#e=ke.setTimeout(()=>{this.optionalRemove()},this.gcTime))}updateGcTime(e){this.gcTime=Math.max(this.gcTime||0,e??(Ze()?1/0:3e5))}clearGcTimeout(){this.#e!==void 0&&(ke.clearTimeout(this.#e),this.#e=void 0)}};function Br(e){return{onFetch:(t,r)=>{let s=t.options,o=t.fetchOptions?.meta?.fetchMore?.direction,a=t.state.data?.pages||[],l=t.state.data?.pageParams||[],c={pages:[],pageParams:[]},u=0,i=async()=>{let d=!1,m=t,p=C=>{Rr(C,()=>t.signal,()=>d=!0,m[ht])},f=Kt(t.options,t.fetchOptions),b=async(C,D,P)=>{if(d)return Promise.reject(t.signal.reason);if(D==null&&C.pages.length)return Promise.resolve(C);let h=(()=>{let R={client:t.client,queryKey:t.queryKey,pageParam:D,direction:P?"backward":"forward",meta:t.options.meta};return p(R),R})(),v=await f(h),{maxPages:S}=t.options,$=P?Tr:xr;return{pages:$(C.pages,v,S),pageParams:$(C.pageParams,D,S)}};if(o&&a.length){let C=o==="backward",D=C?la:Fr,P={pages:a,pageParams:l};c=await b(P,D(s,P),C)}else{let C=e??a.length;do{let D=u===0?l[0]===void 0?s.initialPageParam:l[0]:Fr(s,c);if(u>0&&D==null)break;c=await b(c,D),u++}while(u<C)}return c};t.options.persister?t.fetchFn=()=>t.options.persister?.(i,{client:t.client,queryKey:t.queryKey,meta:t.options.meta,signal:t.signal},r):t.fetchFn=i}}}function Fr(e,{pages:t,pageParams:r}){let s=t.length-1;return t.length>0?e.getNextPageParam(t[s],t,r[s],r):void 0}function la(e,{pages:t,pageParams:r}){return t.length>0?e.getPreviousPageParam?.(t[0],t,r[0],r):void 0}var Ur=class extends Jt{#e;#t;#n;#r;#o;#s;#a;#l;#c;constructor(e){super(),this.#c=!1,this.#l=e.defaultOptions,this.setOptions(e.options),this.observers=[],this.#o=e.client,this.#r=this.#o.getQueryCache(),this.queryKey=e.queryKey,this.queryHash=e.queryHash,this.#t=qr(this.options),this.state=e.state??this.#t,this.scheduleGc()}get meta(){return this.options.meta}get queryType(){return this.#e}get promise(){return this.#s?.promise}setOptions(e){if(this.options={...this.#l,...e},e?._type&&(this.#e=e._type),this.updateGcTime(this.options.gcTime),this.state&&this.state.data===void 0){let t=qr(this.options);t.data!==void 0&&(this.setState(Nr(t.data,t.dataUpdatedAt)),this.#t=t)}}optionalRemove(){!this.observers.length&&this.state.fetchStatus==="idle"&&this.#r.remove(this)}setData(e,t){let r=mt(this.state.data,e,this.options);return this.#i({data:r,type:"success",dataUpdatedAt:t?.updatedAt,manual:t?.manual}),r}setState(e){this.#i({type:"setState",state:e})}cancel(e){let t=this.#s?.promise;return this.#s?.cancel(e),t?t.then(J).catch(J):Promise.resolve()}destroy(){super.destroy(),this.cancel({silent:!0})}get resetState(){return this.#t}reset(){this.destroy(),this.setState(this.resetState)}isActive(){return this.observers.some(e=>q(e.options.enabled,this)!==!1)}isDisabled(){return this.getObserversCount()>0?!this.isActive():this.options.queryFn===Je||!this.isFetched()}isFetched(){return this.state.dataUpdateCount+this.state.errorUpdateCount>0}isStatic(){return this.state.data===void 0?!1:this.getObserversCount()>0?this.observers.some(e=>q(e.options.staleTime,this)==="static"):!1}isStale(){return this.getObserversCount()>0?this.observers.some(e=>e.getCurrentResult().isStale):this.state.data===void 0||this.state.isInvalidated}isStaleByTime(e=0){return this.state.data===void 0?!0:e==="static"?!1:this.state.isInvalidated?!0:!jt(this.state.dataUpdatedAt,e)}onFocus(){this.observers.find(e=>e.shouldFetchOnWindowFocus())?.refetch({cancelRefetch:!1}),this.#s?.continue()}onOnline(){this.observers.find(e=>e.shouldFetchOnReconnect())?.refetch({cancelRefetch:!1}),this.#s?.continue()}addObserver(e){this.observers.includes(e)||(this.observers.push(e),this.clearGcTimeout(),this.#r.notify({type:"observerAdded",query:this,observer:e}))}removeObserver(e){let t=this.observers.indexOf(e);t!==-1&&(this.observers.splice(t,1),this.observers.length||(this.#s&&(this.#c||this.state.fetchStatus==="paused"&&this.state.status==="pending"?this.#s.cancel({revert:!0}):this.#s.cancelRetry()),this.scheduleGc()),this.#r.notify({type:"observerRemoved",query:this,observer:e}))}getObserversCount(){return this.observers.length}invalidate(){this.state.isInvalidated||this.#i({type:"invalidate"})}async fetch(e,t){if(this.state.fetchStatus!=="idle"&&this.#s?.status()!=="rejected"){if(this.state.data!==void 0&&t?.cancelRefetch)this.cancel({silent:!0});else if(this.#s&&this.#a)return this.#s.continueRetry(),this.#a}if(e&&this.setOptions(e),!this.options.queryFn){let i=this.observers.find(d=>d.options.queryFn);i&&this.setOptions(i.options)}let r=new AbortController,s=i=>{Object.defineProperties(i,{[ht]:{value:r.signal,enumerable:!0},signal:{enumerable:!0,get:()=>(this.#c=!0,r.signal)}})},o=()=>{let i=Kt(this.options,t),m=(()=>{let p={client:this.#o,queryKey:this.queryKey,meta:this.meta};return s(p),p})();return this.#c=!1,this.options.persister?this.options.persister(i,m,this):i(m)},l=(()=>{let i={fetchOptions:t,options:this.options,queryKey:this.queryKey,client:this.#o,state:this.state,fetchFn:o};return s(i),i})();(this.#e==="infinite"?Br(this.options.pages):this.options.behavior)?.onFetch(l,this),this.#n=this.state,(this.state.fetchStatus==="idle"||this.state.fetchMeta!==l.fetchOptions?.meta)&&this.#i({type:"fetch",meta:l.fetchOptions?.meta});let c=this.#s=zt({initialPromise:t?.initialPromise,fn:l.fetchFn,onCancel:i=>{i instanceof Yt&&i.revert&&this.setState({...this.#n,fetchStatus:"idle"}),r.abort()},onFail:(i,d)=>{this.#i({type:"failed",failureCount:i,error:d})},onPause:()=>{this.#i({type:"pause"})},onContinue:()=>{this.#i({type:"continue"})},retry:l.options.retry,retryDelay:l.options.retryDelay,networkMode:l.options.networkMode,canRun:()=>!0}),u=(async()=>{try{let i=await c.promise;if(i===void 0)throw new Error(`${this.queryHash} data is undefined`);return this.setData(i),this.#r.config.onSuccess?.(i,this),this.#r.config.onSettled?.(i,this.state.error,this),i}catch(i){if(i instanceof Yt){if(i.silent){if(this.#s!==c&&this.#a)return this.#a;throw i}else if(i.revert){if(this.state.data===void 0)throw i;return this.state.data}}throw this.#i({type:"error",error:i}),this.#r.config.onError?.(i,this),this.#r.config.onSettled?.(this.state.data,i,this),i}finally{this.#s===c&&(this.#s=void 0,this.#a=void 0),this.scheduleGc()}})();return this.#a=u,c.start(),u}#i(e){let t=r=>{switch(e.type){case"failed":return{...r,fetchFailureCount:e.failureCount,fetchFailureReason:e.error};case"pause":return{...r,fetchStatus:"paused"};case"continue":return{...r,fetchStatus:"fetching"};case"fetch":return{...r,...Tn(r.data,this.options),fetchMeta:e.meta??null};case"success":let s={...r,...Nr(e.data,e.dataUpdatedAt),dataUpdateCount:r.dataUpdateCount+1,...!e.manual&&{fetchStatus:"idle",fetchFailureCount:0,fetchFailureReason:null}};return this.#n=e.manual?s:void 0,s;case"error":let o=e.error;return{...r,error:o,errorUpdateCount:r.errorUpdateCount+1,errorUpdatedAt:Date.now(),fetchFailureCount:r.fetchFailureCount+1,fetchFailureReason:o,fetchStatus:"idle",status:"error",isInvalidated:!0};case"invalidate":return{...r,isInvalidated:!0};case"setState":return{...r,...e.state}}};this.state=t(this.state),Q.batch(()=>{this.observers.slice().forEach(r=>{r.onQueryUpdate()}),this.#r.notify({query:this,type:"updated",action:e})})}};function Tn(e,t){return{fetchFailureCount:0,fetchFailureReason:null,fetchStatus:xn(t.networkMode)?"fetching":"paused",...e===void 0&&{error:null,status:"pending"}}}function Nr(e,t){return{data:e,dataUpdatedAt:t??Date.now(),error:null,isInvalidated:!1,status:"success"}}function qr(e){let t=typeof e.initialData=="function"?e.initialData():e.initialData,r=t!==void 0,s=r?typeof e.initialDataUpdatedAt=="function"?e.initialDataUpdatedAt():e.initialDataUpdatedAt:0;return{data:t,dataUpdateCount:0,dataUpdatedAt:r?s??Date.now():0,error:null,errorUpdateCount:0,errorUpdatedAt:0,fetchFailureCount:0,fetchFailureReason:null,fetchMeta:null,isInvalidated:!1,status:r?"success":"pending",fetchStatus:"idle"}}var En=class extends Ie{#e;#t=void 0;#n=void 0;#r=void 0;#o;#s;#a;#l;#c;#i;#d;#p;#u;#h=new Set;constructor(e,t){super(),this.options=t,this.#e=e,this.#a=null,this.bindMethods(),this.setOptions(t)}bindMethods(){this.refetch=this.refetch.bind(this)}onSubscribe(){this.listeners.size===1&&(this.#t.addObserver(this),Lr(this.#t,this.options)?this.#m():this.updateResult(),this.#w())}onUnsubscribe(){this.hasListeners()||this.destroy()}shouldFetchOnReconnect(){return Rn(this.#t,this.options,this.options.refetchOnReconnect)}shouldFetchOnWindowFocus(){return Rn(this.#t,this.options,this.options.refetchOnWindowFocus)}destroy(){this.listeners=new Set,this.#C(),this.#$(),this.#t.removeObserver(this)}setOptions(e){let t=this.options,r=this.#t;if(this.options=this.#e.defaultQueryOptions(e),this.options.enabled!==void 0&&typeof this.options.enabled!="boolean"&&typeof this.options.enabled!="function"&&typeof q(this.options.enabled,this.#t)!="boolean")throw new Error("Expected enabled to be a boolean or a callback that returns a boolean");this.#v(),this.#t.setOptions(this.options),t._defaulted&&!Ht(this.options,t)&&this.#e.getQueryCache().notify({type:"observerOptionsUpdated",query:this.#t,observer:this});let s=this.hasListeners();s&&Qr(this.#t,r,this.options,t)&&this.#m(),this.updateResult(),s&&(this.#t!==r||q(this.options.enabled,this.#t)!==q(t.enabled,this.#t)||q(this.options.staleTime,this.#t)!==q(t.staleTime,this.#t))&&this.#y();let o=this.#g();s&&(this.#t!==r||q(this.options.enabled,this.#t)!==q(t.enabled,this.#t)||o!==this.#u)&&this.#b(o)}getOptimisticResult(e){let t=this.#e.getQueryCache().build(this.#e,e),r=this.createResult(t,e);return Ht(this.getCurrentResult(),r)||(this.#r=r,this.#s=this.options,this.#o=this.#t.state),r}getCurrentResult(){return this.#r}trackResult(e,t){return new Proxy(e,{get:(r,s)=>(this.trackProp(s),t?.(s),Reflect.get(r,s))})}trackProp(e){this.#h.add(e)}getCurrentQuery(){return this.#t}refetch({...e}={}){return this.fetch({...e})}fetchOptimistic(e){let t=this.#e.defaultQueryOptions(e),r=this.#e.getQueryCache().build(this.#e,t),s=()=>{},o,a=new Promise(l=>{o=l,s=this.#e.getQueryCache().subscribe(c=>{c.type==="updated"&&c.query.queryHash===r.queryHash&&r.state.data!==void 0&&(s(),l(this.createResult(r,t)))})});return Promise.race([r.fetch(t).then(()=>{let l=this.createResult(r,t);return o?.(l),l}).finally(()=>{s()}),a])}fetch(e){return this.#m({...e,cancelRefetch:e.cancelRefetch??!0}).then(()=>(this.updateResult(),this.#r))}#m(e){this.#v();let t=this.#t.fetch(this.options,e);return e?.throwOnError||(t=t.catch(J)),t}#f(e){return!Ze()&&q(this.options.enabled,this.#t)!==!1&&_t(e)}#y(){this.#C();let e=q(this.options.staleTime,this.#t);if(this.#r.isStale||!this.#f(e))return;let t=jt(this.#r.dataUpdatedAt,e)+1;this.#d=ke.setTimeout(()=>{this.#r.isStale||this.updateResult()},t)}#g(){return q(this.options.refetchInterval,this.#t)??!1}#b(e){this.#$(),this.#u=e,!(this.#u===0||!this.#f(this.#u))&&(this.#p=ke.setInterval(()=>{(this.options.refetchIntervalInBackground||Xe.isFocused())&&this.#m()},this.#u))}#w(){this.#y(),this.#b(this.#g())}#C(){this.#d!==void 0&&(ke.clearTimeout(this.#d),this.#d=void 0)}#$(){this.#p!==void 0&&(ke.clearInterval(this.#p),this.#p=void 0)}createResult(e,t){let r=this.#t,s=this.options,o=this.#r,a=this.#o,l=this.#s,c=e!==r?e.state:this.#n,{state:u}=e,i={...u},d=!1,m;if(t._optimisticResults){let S=this.hasListeners(),$=!S&&Lr(e,t),R=S&&Qr(e,r,t,s);($||R)&&(i={...i,...Tn(u.data,e.options)}),t._optimisticResults==="isRestoring"&&(i.fetchStatus="idle")}let{error:p,errorUpdatedAt:f,status:b}=i;m=i.data;let C=!1;if(t.placeholderData!==void 0&&m===void 0&&b==="pending"){let S;o?.isPlaceholderData&&t.placeholderData===l?.placeholderData?(S=o.data,C=!0):S=typeof t.placeholderData=="function"?t.placeholderData(this.#i?.state.data,this.#i):t.placeholderData,S!==void 0&&(b="success",m=mt(o?.data,S,t),d=!0)}if(t.select&&m!==void 0&&!C)if(o&&m===a?.data&&t.select===this.#l)m=this.#c;else try{this.#l=t.select,m=t.select(m),m=mt(o?.data,m,t),this.#c=m,this.#a=null}catch(S){this.#a=S}else m===void 0&&(this.#a=null);this.#a&&(p=this.#a,m=this.#c,f=o?.error===p?o.errorUpdatedAt:Date.now(),b="error",d=!1);let D=i.fetchStatus==="fetching",P=b==="pending",y=b==="error",h=P&&D,v=m!==void 0;return{status:b,fetchStatus:i.fetchStatus,isPending:P,isSuccess:b==="success",isError:y,isInitialLoading:h,isLoading:h,data:m,dataUpdatedAt:i.dataUpdatedAt,error:p,errorUpdatedAt:f,failureCount:i.fetchFailureCount,failureReason:i.fetchFailureReason,errorUpdateCount:i.errorUpdateCount,isFetched:e.isFetched(),isFetchedAfterMount:i.dataUpdateCount>c.dataUpdateCount||i.errorUpdateCount>c.errorUpdateCount,isFetching:D,isRefetching:D&&!P,isLoadingError:y&&!v,isPaused:i.fetchStatus==="paused",isPlaceholderData:d,isRefetchError:y&&v,isStale:Fn(e,t),refetch:this.refetch,isEnabled:q(t.enabled,e)!==!1}}updateResult(){let e=this.#r,t=this.createResult(this.#t,this.options);if(this.#o=this.#t.state,this.#s=this.options,this.#o.data!==void 0&&(this.#i=this.#t),Ht(t,e))return;this.#r=t;let s=(()=>{if(!e)return!0;let{notifyOnChangeProps:o}=this.options,a=typeof o=="function"?o():o;if(a==="all"||!a&&!this.#h.size||this.options.throwOnError&&this.#r.error!==e.error)return!0;for(let l of a??this.#h)if(this.#r[l]!==e[l])return!0;return!1})();Q.batch(()=>{s&&this.listeners.forEach(o=>{o(this.#r)}),this.#e.getQueryCache().notify({query:this.#t,type:"observerResultsUpdated"})})}#v(){let e=this.#e.getQueryCache().build(this.#e,this.options);if(e===this.#t)return;let t=this.#t;this.#t=e,this.#n=e.state,this.hasListeners()&&(t?.removeObserver(this),e.addObserver(this))}onQueryUpdate(){this.updateResult(),this.hasListeners()&&this.#w()}};function ca(e,t){return q(t.enabled,e)!==!1&&e.state.data===void 0&&!(e.state.status==="error"&&q(t.retryOnMount,e)===!1)}function Lr(e,t){return ca(e,t)||e.state.data!==void 0&&Rn(e,t,t.refetchOnMount)}function Rn(e,t,r){if(q(t.enabled,e)!==!1&&q(t.staleTime,e)!=="static"){let s=q(r,e);return s==="always"||s!==!1&&Fn(e,t)}return!1}function Qr(e,t,r,s){return(e!==t||q(s.enabled,e)===!1)&&(!r.suspense||e.state.status!=="error")&&Fn(e,r)}function Fn(e,t){return q(t.enabled,e)!==!1&&e.isStaleByTime(q(t.staleTime,e))}var Mr=class extends Jt{#e;#t;#n;#r;constructor(e){super(),this.#e=e.client,this.mutationId=e.mutationId,this.#n=e.mutationCache,this.#t=[],this.state=e.state||ua(),this.setOptions(e.options),this.scheduleGc()}setOptions(e){this.options=e,this.updateGcTime(this.options.gcTime)}get meta(){return this.options.meta}addObserver(e){this.#t.includes(e)||(this.#t.push(e),this.clearGcTimeout(),this.#n.notify({type:"observerAdded",mutation:this,observer:e}))}removeObserver(e){this.#t=this.#t.filter(t=>t!==e),this.scheduleGc(),this.#n.notify({type:"observerRemoved",mutation:this,observer:e})}optionalRemove(){this.#t.length||(this.state.status==="pending"?this.scheduleGc():this.#n.remove(this))}continue(){return this.#r?.continue()??(this.state.status==="pending"?this.execute(this.state.variables):Promise.resolve())}async execute(e){let t=()=>{this.#o({type:"continue"})},r={client:this.#e,meta:this.options.meta,mutationKey:this.options.mutationKey},s=this.#r=zt({fn:()=>this.options.mutationFn?this.options.mutationFn(e,r):Promise.reject(new Error("No mutationFn found")),onFail:(l,c)=>{this.#o({type:"failed",failureCount:l,error:c})},onPause:()=>{this.#o({type:"pause"})},onContinue:t,retry:this.options.retry??0,retryDelay:this.options.retryDelay,networkMode:this.options.networkMode,canRun:()=>this.#n.canRun(this)}),o=this.state.status==="pending",a=!s.canStart();try{if(o)t();else{this.#o({type:"pending",variables:e,isPaused:a}),this.#n.config.onMutate&&await this.#n.config.onMutate(e,this,r);let c=await this.options.onMutate?.(e,r);c!==this.state.context&&this.#o({type:"pending",context:c,variables:e,isPaused:a})}this.state.isPaused&&s.canStart()&&t();let l=await s.start();return await this.#n.config.onSuccess?.(l,e,this.state.context,this,r),await this.options.onSuccess?.(l,e,this.state.context,r),await this.#n.config.onSettled?.(l,null,this.state.variables,this.state.context,this,r),await this.options.onSettled?.(l,null,e,this.state.context,r),this.#o({type:"success",data:l}),l}catch(l){try{await this.#n.config.onError?.(l,e,this.state.context,this,r)}catch(c){Promise.reject(c)}try{await this.options.onError?.(l,e,this.state.context,r)}catch(c){Promise.reject(c)}try{await this.#n.config.onSettled?.(void 0,l,this.state.variables,this.state.context,this,r)}catch(c){Promise.reject(c)}try{await this.options.onSettled?.(void 0,l,e,this.state.context,r)}catch(c){Promise.reject(c)}throw this.#o({type:"error",error:l}),l}finally{this.#r===s&&(this.#r=void 0),this.#n.runNext(this)}}#o(e){let t=r=>{switch(e.type){case"failed":return{...r,failureCount:e.failureCount,failureReason:e.error};case"pause":return{...r,isPaused:!0};case"continue":return{...r,isPaused:!1};case"pending":return{...r,context:e.context,data:void 0,failureCount:0,failureReason:null,error:null,isPaused:e.isPaused,status:"pending",variables:e.variables,submittedAt:Date.now()};case"success":return{...r,data:e.data,failureCount:0,failureReason:null,error:null,status:"success",isPaused:!1};case"error":return{...r,data:void 0,error:e.error,failureCount:r.failureCount+1,failureReason:e.error,isPaused:!1,status:"error"}}};this.state=t(this.state),Q.batch(()=>{this.#t.forEach(r=>{r.onMutationUpdate(e)}),this.#n.notify({mutation:this,type:"updated",action:e})})}};function ua(){return{context:void 0,data:void 0,error:null,failureCount:0,failureReason:null,isPaused:!1,status:"idle",variables:void 0,submittedAt:0}}var _r=class extends Ie{#e;#t;#n;constructor(e={}){super(),this.config=e,this.#e=new Set,this.#t=new Map,this.#n=0}build(e,t,r){let s=new Mr({client:e,mutationCache:this,mutationId:++this.#n,options:e.defaultMutationOptions(t),state:r});return this.add(s),s}add(e){this.#e.add(e);let t=Zt(e);if(typeof t=="string"){let r=this.#t.get(t);r?r.push(e):this.#t.set(t,[e])}this.notify({type:"added",mutation:e})}remove(e){if(this.#e.delete(e)){let t=Zt(e);if(typeof t=="string"){let r=this.#t.get(t);if(r)if(r.length>1){let s=r.indexOf(e);s!==-1&&r.splice(s,1)}else r[0]===e&&this.#t.delete(t)}}this.notify({type:"removed",mutation:e})}canRun(e){let t=Zt(e);if(typeof t=="string"){let r=this.#t.get(t)?.find(s=>s.state.status==="pending");return!r||r===e}else return!0}runNext(e){let t=Zt(e);return typeof t=="string"?this.#t.get(t)?.find(r=>r!==e&&r.state.isPaused)?.continue()??Promise.resolve():Promise.resolve()}clear(){Q.batch(()=>{let e=this.getAll();this.#e.clear(),this.#t.clear(),e.forEach(t=>{this.notify({type:"removed",mutation:t})})})}getAll(){return Array.from(this.#e)}find(e){let t={exact:!0,...e};return this.getAll().find(r=>Vt(t,r))}findAll(e={}){return this.getAll().filter(t=>Vt(e,t))}notify(e){Q.batch(()=>{this.listeners.forEach(t=>{t(e)})})}resumePausedMutations(){let e=this.getAll().filter(t=>t.state.isPaused);return Q.batch(()=>Promise.all(e.map(t=>t.continue().catch(J))))}};function Zt(e){return e.options.scope?.id}var jr=class extends Ie{#e;constructor(e={}){super(),this.config=e,this.#e=new Map}build(e,t,r){let s=t.queryKey,o=t.queryHash??pt(s,t),a=this.get(o);return a||(a=new Ur({client:e,queryKey:s,queryHash:o,options:e.defaultQueryOptions(t),state:r,defaultOptions:e.getQueryDefaults(s)}),this.add(a)),a}add(e){this.#e.has(e.queryHash)||(this.#e.set(e.queryHash,e),this.notify({type:"added",query:e}))}remove(e){this.#e.get(e.queryHash)===e&&(e.destroy(),this.#e.delete(e.queryHash),this.notify({type:"removed",query:e}))}clear(){Q.batch(()=>{this.getAll().forEach(e=>{this.remove(e)})})}get(e){return this.#e.get(e)}getAll(){return[...this.#e.values()]}find(e){let t={exact:!0,...e};return this.getAll().find(r=>Wt(t,r))}findAll(e={}){let t=this.getAll();return Object.keys(e).length>0?t.filter(r=>Wt(e,r)):t}notify(e){Q.batch(()=>{this.listeners.forEach(t=>{t(e)})})}onFocus(){Q.batch(()=>{this.getAll().forEach(e=>{e.onFocus()})})}onOnline(){Q.batch(()=>{this.getAll().forEach(e=>{e.onOnline()})})}};var Bn=class{#e;#t;#n;#r;#o;#s;#a;#l;constructor(e={}){this.#e=e.queryCache||new jr,this.#t=e.mutationCache||new _r,this.#n=e.defaultOptions||{},this.#r=new Map,this.#o=new Map,this.#s=0}mount(){this.#s++,this.#s===1&&(this.#a=Xe.subscribe(async e=>{e&&(await this.resumePausedMutations(),this.#e.onFocus())}),this.#l=et.subscribe(async e=>{e&&(await this.resumePausedMutations(),this.#e.onOnline())}))}unmount(){this.#s--,this.#s===0&&(this.#a?.(),this.#a=void 0,this.#l?.(),this.#l=void 0)}isFetching(e){return this.#e.findAll({...e,fetchStatus:"fetching"}).length}isMutating(e){return this.#t.findAll({...e,status:"pending"}).length}getQueryData(e){let t=this.defaultQueryOptions({queryKey:e});return this.#e.get(t.queryHash)?.state.data}ensureQueryData(e){let t=this.defaultQueryOptions(e),r=this.#e.build(this,t),s=r.state.data;return s===void 0?this.fetchQuery(e):(e.revalidateIfStale&&r.isStaleByTime(q(t.staleTime,r))&&this.prefetchQuery(t),Promise.resolve(s))}getQueriesData(e){return this.#e.findAll(e).map(({queryKey:t,state:r})=>[t,r.data])}setQueryData(e,t,r){let s=this.defaultQueryOptions({queryKey:e}),o=this.#e.get(s.queryHash)?.state.data,a=Dr(t,o);if(a!==void 0)return this.#e.build(this,s).setData(a,{...r,manual:!0})}setQueriesData(e,t,r){return Q.batch(()=>this.#e.findAll(e).map(({queryKey:s})=>[s,this.setQueryData(s,t,r)]))}getQueryState(e){let t=this.defaultQueryOptions({queryKey:e});return this.#e.get(t.queryHash)?.state}removeQueries(e){let t=this.#e;Q.batch(()=>{t.findAll(e).forEach(r=>{t.remove(r)})})}resetQueries(e,t){let r=this.#e;return Q.batch(()=>{let s=r.findAll(e),o=new Set(s);return s.forEach(a=>{a.reset()}),this.refetchQueries({type:"active",predicate:a=>o.has(a)},t)})}cancelQueries(e,t={}){let r={revert:!0,...t},s=Q.batch(()=>this.#e.findAll(e).map(o=>o.cancel(r)));return Promise.all(s).then(J).catch(J)}invalidateQueries(e,t={}){return Q.batch(()=>(this.#e.findAll(e).forEach(r=>{r.invalidate()}),e?.refetchType==="none"?Promise.resolve():this.refetchQueries({...e,type:e?.refetchType??e?.type??"active"},t)))}refetchQueries(e,t={}){let r={...t,cancelRefetch:t.cancelRefetch??!0},s=Q.batch(()=>this.#e.findAll(e).filter(o=>!o.isDisabled()&&!o.isStatic()).map(o=>{let a=o.fetch(void 0,r),l=o.state.fetchStatus==="paused";return(!r.throwOnError||l)&&(a=a.catch(J)),l?Promise.resolve():a}));return Promise.all(s).then(J)}async query(e){let t=this.defaultQueryOptions(e);t.retry===void 0&&(t.retry=!1);let r=this.#e.build(this,t),s=r.isStaleByTime(q(t.staleTime,r))?await r.fetch(t):r.state.data,o=t.select;return o?o(s):s}fetchQuery(e){let t=this.defaultQueryOptions(e);t.retry===void 0&&(t.retry=!1);let r=this.#e.build(this,t);return r.isStaleByTime(q(t.staleTime,r))?r.fetch(t):Promise.resolve(r.state.data)}prefetchQuery(e){return this.fetchQuery(e).then(J).catch(J)}infiniteQuery(e){return e._type="infinite",this.query(e)}fetchInfiniteQuery(e){return e._type="infinite",this.fetchQuery(e)}prefetchInfiniteQuery(e){return this.fetchInfiniteQuery(e).then(J).catch(J)}ensureInfiniteQueryData(e){return e._type="infinite",this.ensureQueryData(e)}resumePausedMutations(){return et.isOnline()?this.#t.resumePausedMutations():Promise.resolve()}getQueryCache(){return this.#e}getMutationCache(){return this.#t}getDefaultOptions(){return this.#n}setDefaultOptions(e){this.#n=e}setQueryDefaults(e,t){this.#r.set(je(e),{queryKey:e,defaultOptions:t})}getQueryDefaults(e){let t=[...this.#r.values()],r={};return t.forEach(s=>{Be(e,s.queryKey)&&Object.assign(r,s.defaultOptions)}),r}setMutationDefaults(e,t){this.#o.set(je(e),{mutationKey:e,defaultOptions:t})}getMutationDefaults(e){let t=[...this.#o.values()],r={};return t.forEach(s=>{Be(e,s.mutationKey)&&Object.assign(r,s.defaultOptions)}),r}defaultQueryOptions(e){if(e._defaulted)return e;let t={...this.#n.queries,...this.getQueryDefaults(e.queryKey),...e,_defaulted:!0};return t.queryHash||(t.queryHash=pt(t.queryKey,t)),t.refetchOnReconnect===void 0&&(t.refetchOnReconnect=t.networkMode!=="always"),t.throwOnError===void 0&&(t.throwOnError=!!t.suspense),!t.networkMode&&t.persister&&(t.networkMode="offlineFirst"),t.queryFn===Je&&(t.enabled=!1),t}defaultMutationOptions(e){return e?._defaulted?e:{...this.#n.mutations,...e?.mutationKey&&this.getMutationDefaults(e.mutationKey),...e,_defaulted:!0}}clear(){this.#e.clear(),this.#t.clear()}};var Wr=fe(!1),Vr=()=>ye(Wr),Lc=Wr.Provider;function da(){let e=!1;return{clearReset:()=>{e=!1},reset:()=>{e=!0},isReset:()=>e}}var pa=fe(da()),Hr=()=>ye(pa);var Kr=(e,t,r)=>{let s=r?.state.status==="error"&&typeof e.throwOnError=="function"?Gt(e.throwOnError,[r.state.error,r]):e.throwOnError;(e.suspense||s)&&(t.isReset()||(e.retryOnMount=!1))},Gr=e=>{z(()=>{e.clearReset()},[e])},Yr=({result:e,errorResetBoundary:t,throwOnError:r,query:s,suspense:o})=>e.isError&&!t.isReset()&&!e.isFetching&&s&&(o&&e.data===void 0||Gt(r,[e.error,s]));var zr=e=>{if(e.suspense){let r=o=>o==="static"?o:Math.max(o??1e3,1e3),s=e.staleTime;e.staleTime=typeof s=="function"?(...o)=>r(s(...o)):r(s),typeof e.gcTime=="number"&&(e.gcTime=Math.max(e.gcTime,1e3))}},Jr=(e,t)=>e?.suspense&&t.isPending,Zr=(e,t,r)=>t.fetchOptimistic(e).catch(()=>{r.clearReset()});function Xr(e,t){let r=t(),[{_instance:s},o]=te({_instance:{_value:r,_getSnapshot:t}});return ut(()=>{s._value=r,s._getSnapshot=t,Nn(s)&&o({_instance:s})},[e,r,t]),z(()=>(Nn(s)&&o({_instance:s}),e(()=>{Nn(s)&&o({_instance:s})})),[e]),r}function Nn(e){let t=e._getSnapshot,r=e._value;try{let s=t();return!Object.is(r,s)}catch{return!0}}function es(e,t,r){let s=Vr(),o=Hr(),a=In(r),l=a.defaultQueryOptions(e),c=a.getQueryCache().get(l.queryHash),u=e.subscribed!==!1;l._optimisticResults=s?"isRestoring":u?"optimistic":void 0,zr(l),Kr(l,o,c),Gr(o);let[i]=te(()=>new t(a,l)),d=i.getOptimisticResult(l);z(()=>{i.setOptions(l)},[l,i]);let m=!s&&u;if(Xr(hr(p=>{let f=m?i.subscribe(Q.batchCalls(p)):J;return i.updateResult(),f},[i,m]),()=>i.getCurrentResult()),Jr(l,d))throw Zr(l,i,o);if(Yr({result:d,errorResetBoundary:o,throwOnError:l.throwOnError,query:c,suspense:l.suspense}))throw d.error;return l.notifyOnChangeProps?d:i.trackResult(d)}function ft(e,t){return es(e,En,t)}var ts=ct.__b;ct.__b=e=>{e.type&&e.type._forwarded&&e.ref&&(e.props.ref=e.ref,e.ref=null),ts&&ts(e)};function qn(e){let t,r,s=()=>e().then(a=>r=a&&a.default||a),o=a=>{let[,l]=te(0),c=oe(r);if(t||(t=s()),r!==void 0)return he(r,a);throw c.current||(c.current=t.then(()=>l(1))),t};return o.preload=()=>(t||(t=s()),t),o._forwarded=!0,o}var ns=ct.__e;ct.__e=(e,t,r)=>{if(e&&e.then){let s=t;for(;s=s.__;)if(s.__c&&s.__c.__c)return t.__e==null&&(t.__c.__z=[r.__e],t.__e=r.__e,t.__k=r.__k),t.__k||(t.__k=[]),s.__c.__c(e,t)}ns&&ns(e,t,r)};var tt,yt;function ma(e){return!yt||(typeof yt=="string"?e.startsWith(yt):yt.test(e))}function ha(e,t){let r="";if(tt=void 0,t&&t.type==="click"){if(t.ctrlKey||t.metaKey||t.altKey||t.shiftKey||t.button!==0)return e;let s=t.composedPath().find(a=>a.nodeName=="A"&&a.href),o=s&&s.getAttribute("href");if(!s||s.origin!=location.origin||/^#/.test(o)||!/^(_?self)?$/i.test(s.target)||!ma(o)||s.download)return e;tt=!0,t.preventDefault(),r=s.href.replace(location.origin,"")}else t&&t.url?(tt=!t.replace,r=t.url):r=location.pathname+location.search;return tt===!0?history.pushState(null,"",r):tt===!1&&history.replaceState(null,"",r),r}var fa=(e,t,r={})=>{e=e.split("/").filter(Boolean),t=(t||"").split("/").filter(Boolean),r.params||(r.params={});for(let s=0,o,a;s<Math.max(e.length,t.length);s++){let[,l,c,u]=(t[s]||"").match(/^(:?)(.*?)([+*?]?)$/);if(o=e[s],!(!l&&c==o)){if(!l&&o&&u=="*"){r.rest="/"+e.slice(s).join("/");break}if(!l||!o&&u!="?"&&u!="*")return;if(a=u=="+"||u=="*",a?o=e.slice(s).map(decodeURIComponent).join("/")||void 0:o&&(o=decodeURIComponent(o)),r.params[c]=o,c in r||(r[c]=o),a)break}}return r};function nt(e){let[t,r]=Cn(ha,e.url||location.pathname+location.search);e.scope&&(yt=e.scope);let s=tt===!0,o=$n(()=>{let a=new URL(t,location.origin),l=a.pathname.replace(/\/+$/g,"")||"/";return{url:t,path:l,query:Object.fromEntries(a.searchParams),route:(c,u)=>r({url:c,replace:u}),back:()=>{history.back()},forward:()=>{history.forward()},wasPush:s}},[t]);return ut(()=>(addEventListener("click",r),addEventListener("popstate",r),()=>{removeEventListener("click",r),removeEventListener("popstate",r)}),[]),he(nt.ctx.Provider,{value:o},e.children)}var ya=Promise.resolve();function Ln(e){let[t,r]=Cn(W=>W+1,0),{url:s,query:o,wasPush:a,path:l}=ae();if(!s)throw new Error("preact-iso's <Router> must be used within a <LocationProvider>, see: https://github.com/preactjs/preact-iso#locationprovider");let{rest:c=l,params:u={}}=ye(rs),i=oe(!1),d=oe(l),m=oe(1),p=oe(),f=oe(),b=oe(),C=oe(!1),D=oe();D.current=!1;let P,y,h;pr(e.children).some(W=>{if(fa(c,W.props.path,h={...W.props,path:c,query:o,params:Object.assign({},u),rest:""}))return P=wn(W,h);W.props.default&&(y=wn(W,h))});let v=P||y,S=p.current&&p.current.__u&Xt&&p.current.__u&en,$=p.current&&p.current.__h,R=$n(()=>{f.current=p.current,p.current=he(rs.Provider,{value:h},v);let W=f.current&&f.current.props.children;return!W||!v||v.type!==W.type||v.props.component!==W.props.component?(m.current++,!0):!1},[s,JSON.stringify(h)]);S?(p.current.__u|=Xt,p.current.__u|=en):$&&(p.current.__h=!0);let ee=f.current;return f.current=null,this.__c=(W,$e)=>{D.current=!0,f.current=ee,e.onLoadStart&&e.onLoadStart(s),i.current=!0;let Y=m.current;W.then(()=>{Y===m.current&&(f.current=null,p.current&&($e.__h&&(p.current.__h=$e.__h),$e.__u&en&&(p.current.__u|=en),$e.__u&Xt&&(p.current.__u|=Xt)),ya.then(r))})},ut(()=>{let W=this.__v&&this.__v.__e;if(D.current){!C.current&&!b.current&&(b.current=W);return}!C.current&&b.current&&(b.current!==W&&b.current.remove(),b.current=null),C.current=!0,d.current!==l&&(a&&scrollTo(0,0),e.onRouteChange&&e.onRouteChange(s),d.current=l),e.onLoadEnd&&i.current&&e.onLoadEnd(s),i.current=!1},[l,a,t]),R?[he(Un,{r:p,key:m.current}),he(Un,{r:f,key:m.current-1})]:he(Un,{r:p,key:m.current})}var Xt=32,en=128,Un=({r:e})=>e.current;Ln.Provider=nt;nt.ctx=fe({});var rs=fe({}),V=e=>he(e.component,e),ae=()=>ye(nt.ctx);var gt=new Bn({defaultOptions:{queries:{retry:!1,networkMode:"always"}}}),We=class extends Error{constructor(r,s){super(r);this.code=s}code};function ss(e){return typeof e!="object"||e===null?[]:Object.entries(e).flatMap(([t,r])=>t==="problems"?r:ss(r))}var ga=35e3;async function Se(e,t,r,s=ga){let o=Date.now(),a=AbortSignal.any([AbortSignal.timeout(s),...r?[r]:[]]),{data:l,errors:c,extensions:u}=await yr("/graphql",{query:`${e}`,variables:t},a);if(c?.[0]||!l)throw new We(c?.[0]?.message??"No answer.",c?.[0]?.extensions?.code);let i=new Set([...Object.values(u?.incomplete??{}).flat(),...ss(l)]);return{data:l,problems:[...i],tookMs:Date.now()-o}}function k(e,t,{everyMs:r=15e3,waitMs:s,enabled:o=!0,holds:a}={}){let l=ft({queryKey:[`${e}`,t],queryFn:({signal:u})=>Se(e,t,u,s),refetchInterval:({state:{data:u}})=>r&&Math.max(typeof r=="number"?r:r(u?.data),10*(u?.tookMs??0)),refetchOnWindowFocus:r!==!1,placeholderData:a?An:void 0,enabled:o}),c=new URLSearchParams({query:`${e}`.trim(),variables:JSON.stringify(t,null,2)});return{data:l.data?.data,problems:l.data?.problems??[],error:l.error,isBusy:o&&(l.isPending||l.isPlaceholderData),isFresh:l.isFetchedAfterMount&&!l.isPlaceholderData,retry:()=>{l.refetch()},playground:`/playground#${c}`}}var A=class extends String{__apiType;value;__meta__;constructor(t,r){super(t),this.value=t,this.__meta__=r}toString(){return this.value}},os=new A(`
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
    `,{fragmentName:"Difference"}),as=new A(`
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}
    `,{fragmentName:"Place"}),is=new A(`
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
    `,{fragmentName:"OperationRow"}),ls=new A(`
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
    `,{fragmentName:"RevertedRow"}),cs=new A(`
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
    `,{fragmentName:"CapRow"}),us=new A(`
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
    `,{fragmentName:"AlertRow"}),vu=new A(`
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
    `,{fragmentName:"DepositRow"}),ku=new A(`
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
}`,{fragmentName:"Deposits"}),ds=new A(`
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
    `),ps=new A(`
    query Labels($addresses: [Address!]!) {
  labels(addresses: $addresses) {
    chainId
    address
    name
  }
}
    `),ms=new A(`
    subscription Live($where: OperationFilter) {
  changes(where: $where) {
    __typename
  }
}
    `),hs=new A(`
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
    `),fs=new A(`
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
}`),ys=new A(`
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
    `),gs=new A(`
    query WalletCount($where: OperationFilter) {
  operationStats(where: $where, acrossChains: true) {
    activeWallets
  }
}
    `),bs=new A(`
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
    `),ws=new A(`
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
    `),Cs=new A(`
    query WalletSeries($where: OperationFilter, $interval: Interval) {
  buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {
    start
    activeWallets
    newWallets
    complete
    problems
  }
}
    `),$s=new A(`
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
}`),vs=new A(`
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
    `),ks=new A(`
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
}`),Is=new A(`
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
}`),Ss=new A(`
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
}`),Os=new A(`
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
}`),Ds=new A(`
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
}`),Ps=new A(`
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
    `),As=new A(`
    query Retention($where: OperationFilter, $weeks: Int!) {
  retention(where: $where, weeks: $weeks) {
    start
    wallets
    active
    problems
  }
}
    `),xs=new A(`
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
    `),Ts=new A(`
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
}`),Rs=new A(`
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
}`),Es=new A(`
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
}`),Fs=new A(`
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
    `),Bs=new A(`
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
}`),Ns=new A(`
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
}`),qs=new A(`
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
}`),Us=new A(`
    query Search($text: String!) {
  search(text: $text) {
    kind
    id
    chainId
  }
}
    `),Ls=new A(`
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
    `),Qs=new A(`
    query Names($address: Address!) {
  wallet(address: $address) {
    names {
      system
      status
      name
    }
  }
}
    `);var wa={"\n  query Index {\n    projects\n    keyProject\n    chains {\n      id\n      name\n      coin\n      coinDecimals\n      explorer\n      testnet\n      droppedBefore\n      headBlock\n      blocksWanted\n      blocksLeft\n      lagSeconds\n      indexedRanges {\n        fromBlock\n        fromTime\n      }\n      providers {\n        name\n        healthy\n      }\n    }\n  }\n":ds,"\n  query Labels($addresses: [Address!]!) {\n    labels(addresses: $addresses) {\n      chainId\n      address\n      name\n    }\n  }\n":ps,"\n  subscription Live($where: OperationFilter) {\n    changes(where: $where) {\n      __typename\n    }\n  }\n":ms,"\n  fragment Difference on LineDifference {\n    chainId\n    project\n    closed {\n      operations\n      billedUsd\n    }\n    now {\n      operations\n      billedUsd\n    }\n  }\n":os,"\n  query Totals($where: OperationFilter) {\n    all: operationStats(where: $where, acrossChains: true) {\n      operations\n      failedOperations\n      sponsoredOperations\n      activeWallets\n      complete\n      problems\n    }\n    fresh: operationStats(where: $where, acrossChains: true) {\n      newWallets\n      undecidedWallets\n      complete\n      problems\n    }\n    chains: operationStats(where: $where, orderBy: OPERATIONS) {\n      chainId\n      gasCost\n      spend\n      failedSpend\n      spendUsd\n      unpricedOperations\n      complete\n      problems\n    }\n  }\n":hs,"\n  fragment Place on PageInfo {\n    hasNextPage\n    endCursor\n    pinCursor\n  }\n":as,"\n  fragment OperationRow on UserOperation {\n    hash\n    chainId\n    blockNumber\n    blockTime\n    transactionHash\n    sender\n    paymaster\n    paymentType\n    app\n    success\n    revertMessage\n    actualGasCost\n    costUsd\n    summary\n  }\n":is,"\n  query Operations($where: OperationFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: userOperations(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...OperationRow\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":fs,"\n  query Ranking(\n    $where: OperationFilter\n    $group: Group!\n    $across: Boolean!\n    $orderBy: Metric\n    $ascending: Boolean! = false\n    $first: Int!\n    $skip: Int! = 0\n    $whole: Boolean!\n  ) {\n    rows: operationStats(\n      where: $where\n      groupBy: [$group]\n      acrossChains: $across\n      orderBy: $orderBy\n      ascending: $ascending\n      first: $first\n      skip: $skip\n    ) {\n      chainId\n      wallet\n      paymaster\n      app\n      factory\n      bundler\n      project\n      walletKind\n      operations\n      deployments\n      failedOperations @include(if: $whole)\n      activeWallets @include(if: $whole)\n      gasCost @skip(if: $across)\n      spend @skip(if: $across)\n      spendUsd\n      unpricedOperations\n      problems\n    }\n  }\n":ys,"\n  query WalletCount($where: OperationFilter) {\n    operationStats(where: $where, acrossChains: true) {\n      activeWallets\n    }\n  }\n":gs,"\n  query CountSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval) {\n      start\n      chainId\n      operations\n      sponsoredShare\n      complete\n      problems\n    }\n  }\n":bs,"\n  query SpendSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval) {\n      start\n      chainId\n      spend\n      spendUsd\n      unpricedOperations\n      complete\n      problems\n    }\n  }\n":ws,"\n  query WalletSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {\n      start\n      activeWallets\n      newWallets\n      complete\n      problems\n    }\n  }\n":Cs,"\n  query Alerts($where: AlertFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: alerts(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...AlertRow\n      }\n      pageInfo {\n        ...Place\n      }\n    }\n  }\n":$s,"\n  query Silences {\n    silences {\n      id\n      kind\n      paymaster\n      project\n      chainId\n      comment\n      endsAt\n    }\n  }\n":vs,"\n  query Bill($project: String!, $month: String!) {\n    bill(project: $project, month: $month, partial: true) {\n      complete\n      problems\n      notes\n      closedAt\n      billedUsd\n      lines {\n        chainId\n        paymaster\n        operations\n        failedOperations\n        spend\n        costUsd\n        markupPercent\n        billedUsd\n      }\n      differences {\n        ...Difference\n      }\n    }\n  }\n":ks,"\n  query BilledOperations($project: String!, $month: String!, $first: Int!, $after: String, $counts: Boolean!) {\n    page: billedOperations(project: $project, month: $month, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        chainId\n        blockTime\n        blockNumber\n        userOpHash\n        sender\n        paymaster\n        success\n        paymentType\n        actualGasCost\n        usdPrice\n        costUsd\n      }\n      pageInfo {\n        ...Place\n      }\n    }\n  }\n":Is,"\n  fragment RevertedRow on RevertedBundle {\n    transactionHash\n    chainId\n    blockNumber\n    blockTime\n    bundler\n    loss\n    message\n    cause\n    fixer\n    sender\n    paymaster\n  }\n":ls,"\n  query Bundle($hash: Hash!) {\n    bundle(transactionHash: $hash) {\n      chainId\n      blockNumber\n      blockTime\n      bundler\n      beneficiary\n      revenue\n      cost\n      profit\n    }\n    revertedBundles(where: { transactionHash: $hash }, first: 1) {\n      nodes {\n        ...RevertedRow\n      }\n    }\n  }\n":Ss,"\n  query RevertedBundles($where: BundleFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: revertedBundles(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...RevertedRow\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":Os,"\n  query ProjectCaps {\n    capProgress {\n      ...CapRow\n    }\n  }\n":Ds,"\n  query Operation($hash: Hash!) {\n    userOperation(hash: $hash) {\n      chainId\n      blockNumber\n      blockTime\n      final\n      transactionHash\n      entryPointVersion\n      sender\n      walletKind\n      factory\n      nonceKey\n      nonceSequence\n      success\n      failureKind\n      revertMessage\n      summary\n      paymentType\n      paymaster\n      token\n      tokenAmount\n      tokenSymbol\n      tokenUnits\n      tokenAmountUsd\n      actualGasCost\n      actualGasUsed\n      costUsd\n      bundler\n      callsStatus\n      calls {\n        chainId\n        callIndex\n        target\n        value\n        method\n        selector\n        arguments\n        data\n        isDelegateCall\n      }\n      transfers {\n        standard\n        token\n        fromAddress\n        toAddress\n        tokenId\n        amount\n        symbol\n        units\n      }\n    }\n  }\n":Ps,"\n  query Retention($where: OperationFilter, $weeks: Int!) {\n    retention(where: $where, weeks: $weeks) {\n      start\n      wallets\n      active\n      problems\n    }\n  }\n":As,"\n  query Balance(\n    $chainId: ChainID!\n    $address: Address!\n    $entryPoint: Address!\n    $interval: Interval!\n    $since: Time\n    $until: Time\n  ) {\n    history: balanceHistory(chainId: $chainId, address: $address, interval: $interval, since: $since, until: $until) {\n      start\n      entryPoint\n      balance\n      problems\n    }\n    topUps: depositLedger(\n      chainId: $chainId\n      address: $address\n      first: 1000\n      where: { kinds: [DEPOSIT], entryPoint: $entryPoint, since: $since, until: $until }\n    ) {\n      nodes {\n        blockTime\n        balance\n      }\n    }\n  }\n":xs,"\n  query Caps($chainId: ChainID!, $address: Address!) {\n    paymaster(chainId: $chainId, address: $address) {\n      watched\n    }\n    capProgress {\n      ...CapRow\n    }\n  }\n":Ts,"\n  fragment CapRow on CapProgress {\n    chainId\n    paymaster\n    project\n    cap\n    unit\n    allowed\n    used\n    wallet\n    complete\n    problems\n  }\n":cs,"\n  query Violations($where: ViolationFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: policyViolations(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        chainId\n        userOpHash\n        blockTime\n        sender\n        actualGasCost\n        rules\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":Rs,"\n  query Ledger(\n    $chainId: ChainID!\n    $address: Address!\n    $where: LedgerFilter\n    $first: Int!\n    $after: String\n    $counts: Boolean!\n  ) {\n    page: depositLedger(chainId: $chainId, address: $address, where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        kind\n        blockNumber\n        logIndex\n        blockTime\n        entryPoint\n        transactionHash\n        amount\n        balance\n        drift\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":Es,"\n  query Margins($where: TokenMarginFilter, $byDay: Boolean!) {\n    tokenMargins(where: $where, byDay: $byDay) {\n      day\n      chainId\n      token\n      symbol\n      operations\n      revenue\n      revenueUnits\n      gasCost\n      revenueUsd\n      gasCostUsd\n      marginUsd\n      unpricedOperations\n      problems\n    }\n  }\n":Fs,"\n  query Statement($paymaster: Address!, $month: String!, $chainIds: [ChainID!]) {\n    statement(paymaster: $paymaster, month: $month, chainIds: $chainIds, partial: true) {\n      complete\n      problems\n      notes\n      closedAt\n      differences {\n        ...Difference\n      }\n      history {\n        action\n        at\n        reason\n      }\n      lines {\n        chainId\n        project\n        operations\n        failedOperations\n        spend\n        failedSpend\n        coin\n        spendCoins\n        spendUsd\n        unpricedOperations\n        tokenOperations\n        tokenRevenueUsd\n        unpricedTokenOperations\n        costUsd\n        markupPercent\n        billedUsd\n      }\n      tokens {\n        chainId\n        project\n        token\n        symbol\n        decimals\n        operations\n        revenue\n        revenueUnits\n        revenueUsd\n        unpricedOperations\n      }\n      deposits {\n        chainId\n        entryPoint\n        opening\n        topUps\n        withdrawals\n        charges\n        closing\n        reason\n      }\n    }\n  }\n":Bs,"\n  fragment AlertRow on Alert {\n    id\n    chainId\n    paymaster\n    entryPoint\n    project\n    kind\n    severity\n    message\n    firedAt\n    resolvedAt\n    silencedUntil\n  }\n\n  fragment DepositRow on Deposit {\n    entryPoint\n    entryPointVersion\n    balance\n    burnPerDay\n    runwayDays\n    emptyAt\n    note\n    topUp\n    topUpDays\n    burstLeftOut\n  }\n\n  fragment Deposits on Paymaster {\n    chainId\n    address\n    watched\n    deposits {\n      ...DepositRow\n    }\n  }\n":us,"\n  query AllDeposits($chainIds: [ChainID!]) {\n    paymasters(chainIds: $chainIds) {\n      ...Deposits\n    }\n    alerts(where: { open: true }, first: 1000) {\n      nodes {\n        ...AlertRow\n      }\n    }\n  }\n":Ns,"\n  query OwnDeposits($chainId: ChainID!, $address: Address!) {\n    paymaster(chainId: $chainId, address: $address) {\n      ...Deposits\n    }\n    alerts(where: { open: true }, first: 1000) {\n      nodes {\n        ...AlertRow\n      }\n    }\n  }\n":qs,"\n  query Search($text: String!) {\n    search(text: $text) {\n      kind\n      id\n      chainId\n    }\n  }\n":Us,"\n  query Wallet($address: Address!) {\n    wallet(address: $address) {\n      allChains {\n        chainId\n        address\n        status\n        operationCount\n        walletKind\n        factory\n        deployedAt\n        lastSeen\n        owners\n        threshold\n        modules\n        guardians\n        delegate\n        problems\n      }\n    }\n  }\n":Ls,"\n  query Names($address: Address!) {\n    wallet(address: $address) {\n      names {\n        system\n        status\n        name\n      }\n    }\n  }\n":Qs};function w(e){return wa[e]??{}}var Qn=w(`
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
`),Mn={chains:[],projects:[],keyProject:null},_n=fe(Mn);function O(){let{chains:e,projects:t,keyProject:r}=ye(_n),s=a=>e.find(l=>l.id===a),o=a=>s(a)?.coinDecimals??18;return{chains:e,projects:t,keyProject:r,byId:s,decimalsOf:o,isOneChain:({chainIds:a})=>[a??e].flat().length===1,nameOf:a=>s(a)?.name??`Chain ${a}`,coinOf:a=>s(a)?.coin??"coins",inCoinsOf:(a,l)=>Number(l)/10**o(a)}}var bt=e=>e.blocksLeft>100||e.blocksLeft>0&&e.indexedRanges.length===0,wt=e=>e.lagSeconds>120,Ct=e=>1-e.blocksLeft/Math.max(1,e.blocksWanted);var Wn=(e,t,r)=>({title:e,wants:t,parse:s=>r.test(s)?s.replace(/^0x.*/i,o=>o.toLowerCase()):void 0}),ie=e=>Wn(e,"0x and 40 hex digits",/^0x[0-9a-f]{40}$/i),$t=e=>Wn(e,"0x and 64 hex digits",/^0x[0-9a-f]{64}$/i),tn=e=>Wn(e,"a name of up to 200 characters",/^.{1,200}$/),Ms=e=>({title:e,wants:"a block's number",parse:t=>/^\d[\d,]{0,17}$/.test(t)?Number(t.replaceAll(",","")):void 0}),jn=(e,t)=>({title:e,choices:t,wants:`one of ${Object.keys(t).join(", ")}`,parse:r=>Object.keys(t).find(s=>s.toLowerCase()===r.toLowerCase())}),Ve=(e,t="Yes",r="No")=>({title:e,choices:{true:t,false:r},wants:"true or false",parse:s=>/^(true|false)$/i.test(s)?s.toLowerCase()==="true":void 0});function _s(e){return{...e,parse:r=>{let s=r.split(/\s*,\s*/).map(e.parse);return s.every(o=>o!==void 0)?s:void 0}}}var Ca={SPONSORED:"Sponsored",TOKEN:"Paid in a token",SELF:"Paid by the wallet",BUNDLER:"Paid by the bundler"},He={success:Ve("Outcome","Succeeded","Failed"),sender:ie("Wallet"),senders:{..._s(ie("One of the wallets")),wants:"addresses with commas between them"},paymaster:ie("Paymaster"),hasPaymaster:Ve("Has a paymaster"),watched:Ve("Paymaster is watched"),paymentType:jn("Payment",Ca),project:tn("Project"),contested:Ve("Matches several projects"),app:ie("App"),callTarget:ie("Calls the contract"),callMethod:tn("Calls the method"),builderCode:tn("Builder code"),token:ie("Charged in the token"),walletKind:tn("Wallet kind"),walletFactory:ie("Wallet's factory"),firstOperation:Ve("Wallet's first operation"),deploys:Ve("Deploys its wallet"),factory:ie("Deploys through"),bundler:ie("Bundler"),beneficiary:ie("Beneficiary"),transactionHash:$t("Transaction"),entryPoint:ie("EntryPoint"),entryPointVersion:jn("EntryPoint version",{"0.6":"0.6","0.7":"0.7","0.8":"0.8","0.9":"0.9"}),fromBlock:Ms("From block"),toBlock:Ms("To block"),final:Ve("Final"),unknown:_s(jn("Without a known",{APP:"app",FACTORY:"factory",BUNDLER:"bundler",WALLET_KIND:"wallet kind",TOKEN:"token",BUILDER_CODE:"builder code",PAYMASTER:"paymaster"}))},js=Object.keys(He);var sn=e=>dt.fromISO(e,{zone:"utc"}),vt=e=>e.toISO({suppressMilliseconds:!0})??"",nn=e=>[`Last ${e} days`,t=>[t.startOf("day").minus({days:e})]],st={today:["Today",e=>[e.startOf("day")]],yesterday:["Yesterday",e=>[e.startOf("day").minus({days:1}),e.startOf("day")]],"24h":["Last 24 hours",e=>[e.startOf("hour").minus({hours:24})]],"7d":nn(7),"30d":nn(30),"90d":nn(90),"1y":nn(365),"this-week":["This week",e=>[e.startOf("week")]],"this-month":["This month",e=>[e.startOf("month")]],"last-month":["Last month",e=>[e.startOf("month").minus({months:1}),e.startOf("month")]],"this-year":["This year",e=>[e.startOf("year")]],all:["All time",()=>[]]},Vn=e=>Object.hasOwn(st,e);function ot(e){let[t,r]=st[e][1](dt.utc()).map(vt);return{since:t,until:r}}var rn=e=>e.endsWith("T00:00:00Z"),Hn=e=>vt(sn(e).minus({seconds:1})).slice(0,10);function xe({since:e,until:t}){if(!e&&!t)return"all time";let r=a=>`${a.slice(0,10)} ${a.slice(11,16)}`,s=e?rn(e)?e.slice(0,10):r(e):"the start",o=t?rn(t)?Hn(t):r(t):"now";return s===o?s:`${s} to ${o}`}var rt=({since:e,until:t})=>e?((t?Date.parse(t):Date.now())-Date.parse(e))/864e5:1/0;function Kn(e){return rt(e)<=3?"HOUR":rt(e)<=370?"DAY":"WEEK"}var kt=(e,t)=>vt(sn(e).plus({[t.toLowerCase()]:1}));function Oe({since:e,until:t},r,s){let o=kt(r,s);return{since:e&&e>r?e:r,until:t&&t<o?t:o}}var ue=class extends Error{};function le(e,t){let r=e.parse(t.trim());if(r===void 0)throw new ue(`${e.title} must be ${e.wants}, but is \u201C${t}\u201D.`);return r}function It(){let e=O().chains.map(({id:t})=>t);return{title:"The chain",wants:`one that is indexed here (${e.join(", ")})`,parse:t=>e.find(r=>`${r}`===t)}}var Ws=e=>({title:e,wants:"a date such as 2026-11-30",parse:t=>/^(19[7-9]|20\d)\d-/.test(t)&&vt(sn(t).startOf("second"))||void 0}),$a={title:"The range",wants:`one of ${Object.keys(st).join(", ")}`,parse:e=>Vn(e)?e:void 0};function va(e,t){if(!e.since&&!e.until){let o=e.range?le($a,e.range):t;return{span:ot(o),range:o}}let r=e.since&&le(Ws("The start"),e.since),s=e.until&&le(Ws("The end"),e.until);if(r&&s&&r>=s)throw new ue("Its range ends before it begins.");return{span:{since:r||void 0,until:s||void 0}}}function U({fixed:e={},usual:t="30d",names:r=js,isKept:s}={}){let o=ae().query,a=It(),{projects:l,chains:c}=O(),u=r.filter(y=>!(y in e)),i=u.filter(y=>o[y]),d=Object.fromEntries(i.map(y=>[y,le(He[y],o[y]??"")]));if(d.project&&!l.includes(d.project))throw new ue(`There is no project \u201C${d.project}\u201D. The projects are ${l.join(", ")}.`);let m=e.chainIds??o.chain?.split(",").map(y=>le(a,y)),{span:p,range:f}=t?va(o,t):{span:{},range:void 0},b=t&&!s?c[0]?.droppedBefore:void 0,C=()=>b&&(p.since??"")<b;C()&&!o.range&&!o.since&&!o.until&&([p,f]=[{since:b},void 0]);let D={chainIds:m,...p,...d,...e},P=C()&&Ke(b);return{where:D,range:f,free:u,set:i,droppedBefore:P,hasChain:!e.chainIds,hasTime:t!==null}}function Z(e,t){let r=Object.entries(t).filter(s=>!!s[1]);return r.length?`${e}?${new URLSearchParams(r)}`:e}function De(){let{chain:e,range:t,since:r,until:s}=ae().query;return{chain:e,range:t,since:r,until:s}}var Ke=e=>e&&rn(e)?e.slice(0,10):e||void 0;function Ge(){let{range:e="30d"}=ae().query,t=[...Vn(e)?[e]:[],"all"];return(r,{chainIds:s,since:o,until:a,...l},c={})=>{let u=t.find(m=>ot(m).since==o&&ot(m).until==a),i=u?{range:u}:{since:Ke(o),until:Ke(a)},d=Object.fromEntries(Object.entries(l).map(([m,p])=>[m,p?.toString()]));return Z(r,{chain:s?.toString(),...i,...d,...c})}}var Vs=e=>e==="after"||e==="page";function K(){let{path:e,query:t,route:r}=ae(),s=o=>{let a=Object.keys(o).every(Vs),l=Object.entries(t).filter(([c])=>a||!Vs(c));return Z(e,{...Object.fromEntries(l),...o})};return{query:t,link:s,change:o=>r(s(o))}}function be(e,t){let r=ae().query[e],s=t.find(o=>o===(r||t[0]));if(s===void 0)throw new ue(`Its \u201C${e}\u201D must be one of ${t.join(", ")}, but is \u201C${r}\u201D.`);return s}function Gn({asked:e}){return e.error?e.error instanceof We&&e.error.code==="DROPPED"?n("p",{class:"state",children:"This needs operations that have been dropped."}):n("p",{class:"notice alarm",role:"alert",children:[e.data?n("b",{children:"Not up to date. "}):"",e.error.message," ",n("button",{onClick:e.retry,children:"Try again"})]}):null}function ka({problems:e}){return e.length?n("details",{class:"incomplete",children:[n("summary",{children:"Not complete: see why"}),e.map(t=>n("p",{children:t}))]}):null}function F({title:e,half:t,tools:r,asked:s,children:o,footer:a}){let l=["panel",t&&"half",s.error&&"stale"].filter(Boolean).join(" ");return n("section",{class:l,"aria-label":e,"aria-busy":s.isBusy,children:[n("header",{children:[n("h2",{children:e}),r,n("a",{class:"quiet",href:s.playground,"aria-label":`Open the query of ${e}`,children:"Query"})]}),n(Gn,{asked:s}),n(ka,{problems:s.problems}),n("div",{class:"body",children:s.data?o(s.data):!s.error&&n("p",{class:"state",children:"Loading\u2026"})}),a]})}var Ys=ea(Gs(),1);var Ea=w(`
  query Labels($addresses: [Address!]!) {
    labels(addresses: $addresses) {
      chainId
      address
      name
    }
  }
`),Fa=new Ys.default(async e=>{let{data:t}=await Se(Ea,{addresses:[...e]});return e.map(r=>t.labels.filter(s=>s.address===r))},{cache:!1,maxBatchSize:1e3,batchScheduleFn:e=>setTimeout(e,10)});function Pe(e,t){let{data:r=[]}=ft({queryKey:["labels",e],queryFn:()=>Fa.load(e),enabled:e.length===42,staleTime:3e5,retry:!0});return(r.find(s=>s.chainId===t)??r.find(s=>!s.chainId||!t))?.name}var on=e=>e==="factory"?"factories":`${e}s`;function St(e,t,r){return e==="wallet"||e==="operation"||e==="bundle"?`/${on(e)}/${t}`:`/${on(e)}/${r??"all"}/${t}`}var an=()=>n("span",{class:"faint",children:"\u2013"}),zs=({path:e})=>n("svg",{viewBox:"0 0 16 16","aria-hidden":"true",children:n("path",{d:e})});function Ot({text:e,what:t,children:r}){let[s,o]=te(!1);async function a(){try{await navigator.clipboard.writeText(e),o(!0),setTimeout(()=>o(!1),1500)}catch{prompt("Copy it from here:",e)}}return n("button",{class:"icon","aria-label":s?"Copied":`Copy ${t}`,"data-copies":e,onClick:a,children:[n(zs,{path:s?"M2 9l4 4 8-10":"M6 6h8v8H6zM3 10H2V2h8v1"}),r]})}function x({id:e,kind:t,chainId:r,whole:s,link:o}){let a=Pe(e??"",r),{byId:l,keyProject:c}=O(),u=l(r)?.explorer,i=De();if(!e)return n(an,{});let d=t&&t!=="transaction"&&!s?Z(St(t,e,r),i):void 0,p=c&&(t==="wallet"||t==="paymaster"||t==="bundle")?t==="wallet"?Z("/operations",{...i,sender:e}):void 0:o??d,f={title:e,class:s||!a?"mono":void 0,children:n("bdi",{children:s?e:a??Me(e)})};return n("span",{class:"name",children:[p?n("a",{href:p,...f}):n("span",{...f}),!(p&&a)&&n(Ot,{text:e,what:Me(e)}),u&&!p&&t!=="operation"&&n("a",{class:"icon",href:`${u}/${e.length>42?"tx":"address"}/${e}`,target:"_blank",rel:"noreferrer","aria-label":"Open in the explorer",children:n(zs,{path:"M9 2h5v5M14 2L7 9M12 10v4H2V4h4"})})]})}function H({wei:e,chainId:t,exact:r}){let{coinOf:s,inCoinsOf:o,decimalsOf:a}=O();if(e==null)return n(an,{});let l=s(t);return n("span",{title:`${e} wei`,children:r?`${Lt(e,a(t))} ${l}`:$r(e,o(t,e),l)})}function Ye({amount:e,units:t,symbol:r,exact:s}){if(e===null)return n(an,{});let o=`${BigInt(e).toLocaleString("en-US")} smallest units`;return t===null?n(g,{children:o}):n("span",{title:o,children:[s?t:Ee(Number(t))," ",n("bdi",{children:r??"tokens"})]})}function ze({time:e}){if(!e)return n(an,{});let t=(Date.now()-Date.parse(e))/1e3,r=t>-60&&t<86400;return n("time",{dateTime:e,title:X(e),children:r?t<5?"just now":`${Fe(t)} ago`:X(e)})}var _=({id:e})=>n(g,{children:O().nameOf(e)});function E({tone:e="plain",children:t}){return n("span",{class:`badge ${e}`,children:t})}function Te({of:e}){let t=Object.entries(e).filter(([,r])=>r!=null&&r!==!1);return n("dl",{class:"facts",children:t.map(([r,s])=>[n("dt",{children:r}),n("dd",{children:s})])})}function N({title:e,children:t}){return z(()=>{document.title=`${e} \xB7 opscope`},[e]),n("div",{class:"heading",children:[n("h1",{children:n("bdi",{children:e})}),t]})}function at({of:e}){let t=r=>r.split("?")[0]?.toLowerCase()===location.pathname.toLowerCase();return n("nav",{class:"tabs","aria-label":"Parts of this page",children:Object.entries(e).map(([r,s])=>n("a",{href:s,"aria-current":t(s)?"page":void 0,children:r}))})}function Zn({label:e,value:t,choices:r,choose:s}){return n("select",{"aria-label":e,value:t,onChange:o=>s(o.currentTarget.value),children:r.map(([o,a])=>n("option",{value:o,children:a},o))})}function de({name:e,...t}){let{change:r}=K();return n(Zn,{...t,choose:s=>r({[e]:s})})}function Ba(){let{chains:e,nameOf:t}=O(),{chain:r=""}=K().query,s=[...new Set([...e.map(({id:l})=>`${l}`),r])].filter(Boolean),o=l=>l.split(",").map(Number).map(t).join(", "),a=s.map(l=>[l,o(l)]);return n(de,{name:"chain",label:"Chain",value:r,choices:[["","All chains"],...a]})}function Na({filter:{where:e}}){let{change:t}=K(),r=o=>{o.preventDefault();let[a,l]=[...new FormData(o.currentTarget).values()].map(String),[c,u]=a&&l&&a>l?[l,a]:[a,l];t({range:c||u?"":"all",since:c,until:u&&Ke(kt(u,"DAY"))})},s={type:"date",min:"1970-01-01",max:"2098-12-31"};return n("form",{class:"choices",onSubmit:r,children:[n("input",{...s,name:"first","aria-label":"First day",defaultValue:e.since?.slice(0,10)}),"to",n("input",{...s,name:"last","aria-label":"Last day",defaultValue:e.until?Hn(e.until):""}),n("button",{children:"Apply"})]},xe(e))}function qa({filter:e}){let{change:t}=K(),{since:r,until:s}=e.where,o=Object.entries(st).map(([c,[u]])=>[c,u]),a=new Date().toISOString().slice(0,10),l=c=>t(c?{range:c,since:"",until:""}:{range:c,since:Ke(r)??a,until:Ke(s)});return n(g,{children:[n(Zn,{label:"Range",value:e.range??"",choices:[...o,["","Other dates\u2026"]],choose:l}),!e.range&&n(Na,{filter:e}),(r||s)&&n("span",{class:"faint",children:[xe(e.where),", UTC"]})]})}function Xn({name:e,title:t,children:r}){let{link:s}=K();return n("span",{class:"chip",children:[n("span",{children:[n("span",{class:"faint",children:t})," ",n("bdi",{children:r})]}),n("a",{href:s({[e]:""}),"aria-label":`Remove the filter ${t}`,children:"\xD7"})]})}function Ua({name:e,text:t}){let{title:r,choices:s}=He[e],o=Pe(/^0x[0-9a-f]{40}$/.test(t)?t:""),a=s&&t.split(",").map(l=>s[l]??l);return n(Xn,{name:e,title:r,children:n("span",{title:t,children:a?.join(", ")??o??(/^0x.{40}/.test(t)?Me(t):t)})})}function La({names:e}){let{change:t}=K(),{projects:r}=O(),[s,o]=te(),a=s&&He[s],l=s==="project"?r.map(i=>[i,i]):a?.choices&&Object.entries(a.choices),c=i=>{i.preventDefault();let d=i.currentTarget;s&&(t({[s]:a?.parse(`${new FormData(d).get("value")}`.trim())?.toString()}),o(void 0),d.querySelector("select")?.focus())},u=i=>i.setCustomValidity(a?.parse(i.value.trim())===void 0?`Enter ${a?.wants}.`:"");return n("form",{class:"choices",onSubmit:c,children:[n(Zn,{label:"Add a filter",value:s??"",choices:[["","Add a filter\u2026"],...e.map(i=>[i,He[i].title])],choose:i=>o(e.find(d=>d===i))}),a&&l&&n("select",{name:"value","aria-label":a.title,children:l.map(([i,d])=>n("option",{value:i,children:d}))},s),a&&!l&&n("input",{name:"value","aria-label":a.title,placeholder:a.wants,required:!0,onInput:i=>u(i.currentTarget)},s),a&&n("button",{class:"primary",children:"Add"})]})}function L({filter:e,children:t}){let{chains:r}=O(),{link:s}=K();return n("div",{class:"controls",role:"group","aria-label":"Filter",children:[e.hasChain&&r.length>1&&n(Ba,{}),e.hasTime&&n(qa,{filter:e}),t,e.set.map(o=>n(Ua,{name:o,text:`${e.where[o]}`},o)),e.free.length>0&&n(La,{names:e.free}),e.droppedBefore&&n("p",{class:"notice",children:["Operations before ",e.droppedBefore," have been dropped (--keep). Some daily totals still count them, but no list has them. ",n("a",{href:s({range:"",since:e.droppedBefore,until:""}),children:"Start on that day"})]})]})}var Qa=w(`
  subscription Live($where: OperationFilter) {
    changes(where: $where) {
      __typename
    }
  }
`),Ma=vr({url:`${location.origin.replace(/^http/,"ws")}/graphql`,connectionParams:()=>qt.header(),retryAttempts:0}),_a=1e3,ja=5e3;function Js(e,t){let[r,s]=te(0),[o,a]=te(!1);return z(()=>{if(!e)return;let l,c=()=>{l=void 0,document.hidden||t()},u=()=>{a(!1),clearTimeout(l),l=window.setTimeout(()=>s(r+1),ja)},i=!0,d=Ma.subscribe({query:`${Qa}`,variables:{where:e}},{next({errors:m}){a(!m),l??=window.setTimeout(c,_a)},error:()=>i&&u(),complete:()=>i&&u()});return()=>{i=!1,d(),clearTimeout(l)}},[JSON.stringify(e),r]),o}var Dt=2e5,Ne=1e3;function Wa(e,{chainIds:t,since:r,until:s,...o}){let a=(r||s)&&xe({since:r,until:s}).replace("now",new Date().toISOString().slice(0,10)),c=Object.entries({chain:t,...o}).filter(([,u])=>u!=null).map(([u,i])=>`${u} ${`${i}`.replace(/^(0x.{8}).+/,"$1")}`);return[e,...c,a].filter(Boolean).join(" ").slice(0,200)}var Va=`An export holds up to ${T(Dt)} rows, and this has more. Narrow it, or use opscope sql.`;function pe({title:e,about:t,columns:r,read:s}){let[o,a]=te({}),l=oe(null);z(()=>()=>l.current?.abort(),[]);let c=d=>Object.assign({},...r.map(m=>m.csv?.(d)));async function u(d){let m=[],[p,f,b]=[0,!0,0];for await(let{rows:C,problems:D,total:P}of s(d)){let y=C.map(c);if(!p&&y[0]&&m.push(vn([Object.keys(y[0])])),m.push(vn(y.map(Object.values))),p+=C.length,b=P??b,f&&=D.length===0,Math.max(p,b)>Dt)throw new Error(Va);a({progress:`${T(p)}${b?` of ${T(b)}`:""} rows`})}if(!p)throw new Error("There are no rows to export.");kr(`${Wa(e,t??{})}${f?"":" partial"}`,m)}function i(){if(o.progress)return l.current?.abort();let{signal:d}=l.current=new AbortController;a({progress:"Starting\u2026"}),u(d).then(()=>a({}),m=>a(d.aborted?{}:{error:`No file was saved. ${Ut(m)}`}))}return n(g,{children:[n("span",{class:o.error?"bad":"faint",role:"status",children:o.error??o.progress}),n("button",{class:"quiet","aria-label":o.progress?"Stop the export":`Export ${e} as CSV`,title:`All rows, up to ${T(Dt)}`,onClick:i,children:o.progress?"Stop":"CSV"})]})}function Ha({title:e,sort:t,style:r}){let s=t?.order&&(t.order==="ascending"?" \u2191":" \u2193");return n("th",{scope:"col",class:t?`sorts ${r}`:r,"aria-sort":t?.order,children:t?n("a",{href:t.link,children:e+(s??"")}):e})}function re({rows:e,keyOf:t,totals:r,empty:s="Nothing matches.",...o}){if(!e.length)return n("p",{class:"state",children:s});let a=o.columns.filter(u=>u.show),l=a.filter(u=>u.about),c=(u,i)=>n("tr",{children:a.map(({title:d,style:m,show:p})=>n("td",{class:m,"data-title":d,children:p?.(u)}))},t?.(u)??i);return n(g,{children:[n("div",{class:"scroll",tabIndex:0,children:n("table",{class:a.length>3?"cards":void 0,children:[n("thead",{children:n("tr",{children:a.map(Ha)})}),n("tbody",{children:e.map(c)}),r&&n("tfoot",{children:r.map(c)})]})}),l.length>0&&n("details",{class:"about",children:[n("summary",{children:"What these count"}),l.map(({title:u,about:i})=>n("p",{children:[n("b",{children:[u,":"]})," ",i]}))]})]})}var Pt=e=>e.toLowerCase().replace(/\W+/g,"_"),ce={title:"Chain",show:e=>n(_,{id:e.chainId}),csv:e=>({chain_id:e.chainId})};function I(e,t,r){return{title:e,style:r,show:s=>n("bdi",{children:t(s)??"\u2013"}),csv:s=>({[Pt(e)]:t(s)})}}function we(e,t){return{...I(e,t),show:r=>n(ze,{time:t(r)})}}function B(e,t,r,s="\u2013"){let o=a=>r(a)?n(x,{id:r(a),kind:t,chainId:a.chainId}):n("span",{class:"faint",children:s});return{...I(e,r),show:o}}function j(e,t,r=!1){return{title:e,style:"number",show:s=>n(H,{wei:t(s),chainId:s.chainId,exact:r}),csv:s=>({[`${Pt(e)}_wei`]:t(s)})}}function ln(e,t){let r=s=>{let o=t(s);return o===null?n("span",{class:"faint",children:"Unknown"}):n("span",{class:o<0?"bad":"",children:ve(o)})};return{...I(e,t,"number"),show:r}}w(`
  fragment Place on PageInfo {
    hasNextPage
    endCursor
    pinCursor
  }
`);function se({rows:e,...t}){let{data:r,problems:s}=t.asked,o=r?e(r):[],a=[t.tools,o.length>0&&n(pe,{...t,read:()=>[{rows:o,problems:s}]})];return n(F,{...t,tools:a,children:()=>n(re,{...t,rows:o})})}function er({steps:e,children:t}){let r=oe(!1);return r.current||=e.some(([,s])=>s),n("div",{class:"pager",children:[n("span",{class:"faint",children:t}),r.current&&e.map(([s,o])=>n("button",{"aria-disabled":!o,onClick:o||void 0,children:s}))]})}var Zs=new Map;function Ae(e){let t=JSON.stringify([e.title,e.variables]);return n(Ka,{name:t,...e},t)}function Ka(e){let{name:t,question:r,keyOf:s,size:o=25}=e,{query:a,change:l}=K(),{wasPush:c}=ae(),[u,i]=te(c?void 0:Zs.get(t)),{after:d}=a,m=Le=>({...e.variables,first:o,counts:!1,...Le}),p=()=>{gt.invalidateQueries({queryKey:[`${r}`,e.variables]},{cancelRefetch:!1})},f=Js(e.live,p)?15e3:3e3,b=k(r,m({}),{everyMs:f,enabled:!d}),C=b.data?.page.pageInfo.pinCursor??void 0,D=!d&&(!u||u===C),P=k(r,m({after:d??u}),{everyMs:d?15e3:f,enabled:!D}),y=oe(b),h=D?b:P,v=h.isBusy?{...h,data:y.current.data}:y.current=h,S=k(r,m({first:0,counts:!0}),{everyMs:f});z(()=>{!u&&!d&&b.isFresh&&i(C)},[u,d,C,b.isFresh]),z(()=>{u&&Zs.set(t,u)},[u]);let $=new Set(v.data?.page.nodes.map(s)),R=d||v.isBusy?[]:b.data?.page.nodes??[],ee=R.findIndex(Le=>$.has(s(Le))),W=ee<0?R.length:ee,$e=ee<0&&b.data?.page.pageInfo.hasNextPage,Y=d?sessionStorage.getItem(t+d):null,Ft=v.isBusy?void 0:v.data?.page.pageInfo,bn=()=>{sessionStorage.setItem(t+Ft?.endCursor,d??""),l({after:Ft?.endCursor??""})},Yo=[[d&&Y===null?"Newest":"Newer",!!d&&(()=>l({after:Y??""}))],["Older",Ft?.hasNextPage&&bn]];async function*zo(Le){for(let Bt;Bt!==null;){let{data:Nt,problems:Zo}=await Se(r,m({first:Ne,after:Bt,counts:!Bt}),Le);yield{rows:Nt.page.nodes,total:Nt.page.totalCount,problems:Zo},Bt=Nt.page.pageInfo.hasNextPage?Nt.page.pageInfo.endCursor:null}}let dr=S.data?.page.totalCount,Jo=[dr!==void 0&&n("span",{class:"total faint",children:[T(dr)," in all"]}),n("span",{class:"news",role:"status",children:W>0&&n("button",{class:"primary",onClick:()=>i(C),children:[W,$e&&"+"," new"]})}),e.tools,n(pe,{...e,about:e.about??e.variables.where,read:zo})];return n(F,{...e,tools:Jo,asked:v,footer:n(er,{steps:Yo}),children:({page:Le})=>n(re,{...e,rows:Le.nodes})})}w(`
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
`);var cn=w(`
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
`),eo=w(`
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
`),qe=e=>e.severity==="critical"?"bad":"warn",Xs=["bad","warn","plain","good"],un=(e,t)=>Xs.indexOf(e.tone)-Xs.indexOf(t.tone),At=e=>[...e].sort((t,r)=>un({tone:qe(t)},{tone:qe(r)})),tr=(e,{chainId:t,address:r})=>(e.chainId||t)===t&&(e.paymaster??r)===r,[Ga,Ya]=[14,3];function za(e,t,r){let{entryPoint:s,runwayDays:o}=t,a=r.filter(m=>tr(m,e)&&(m.entryPoint??s)===s),l=At(a.filter(m=>m.paymaster)),c=o!==null&&o<Ga,u=o===null||a.some(m=>!m.project)?"plain":"good";c&&(u=!e.watched&&o<Ya?"bad":"warn"),l[0]&&(u=qe(l[0]));let i=l.filter(m=>m.entryPoint),d=`${e.chainId} ${e.address} ${s}`;return{...e,...t,key:d,tone:u,alerts:l,own:i,isShort:c,isAtRisk:c||i.length>0}}function it(e,t){return e.flatMap(s=>s.deposits.map(o=>za(s,o,t))).sort((s,o)=>un(s,o)||(s.runwayDays??1e9)-(o.runwayDays??1e9))}var xt=e=>e.entryPointVersion?`v${e.entryPointVersion}`:Me(e.entryPoint),Ja={young:"Too new to tell",idle:"Idle",behind:"The index is behind","balance-unknown":"Balance unknown"},nr=({runwayDays:e,note:t})=>e===null?Ja[t??""]??t:Fe(e*86400),no=({alert:e})=>n(E,{tone:e.resolvedAt?"plain":qe(e),children:[e.resolvedAt?`Was ${e.severity}`:ne(e.severity),e.silencedUntil&&", silenced"]}),ro=({alert:e})=>n(E,{tone:qe(e),children:[ne(e.severity),": ",ne(e.kind).toLowerCase(),e.silencedUntil&&", silenced"]});function Za({of:e,wei:t,isOpen:r}){let{chainId:s,address:o,entryPoint:a,burstLeftOut:l}=e,{decimalsOf:c,coinOf:u}=O(),i=Lt(t,c(s)),d=n("b",{title:`${t} wei`,children:`${i} ${u(s)}`}),m=`0xb760faf9${o.slice(2).padStart(64,"0")}`,p=`cast send ${a} 'depositTo(address)' ${o} --value ${i}ether --chain ${s}`;return n("details",{class:"top-up",open:r,children:[n("summary",{children:["Send ",d]}),n(Te,{of:{Amount:[d,n(Ot,{text:i,what:"the amount"})],"To the EntryPoint":n(x,{whole:!0,id:a,chainId:s}),"By the call":[n("code",{children:["depositTo(",o,")"]}),n(Ot,{text:m,what:"the calldata",children:"Calldata"}),n(Ot,{text:p,what:"a command for cast",children:"For cast"})]}}),n("p",{class:"faint",children:["That lasts ",e.topUpDays," days or more at the usual rate",e.watched&&", and makes the balance at least twice its minimum","."," ",l&&["A burst of ",n(H,{wei:l,chainId:s})," is left out. "],"A plain transfer to the EntryPoint, without that call, does not reach this deposit."]})]})}var to=e=>["low-balance","low-runway"].includes(e.kind);function Xa({deposit:e,isOpen:t}){let{chainId:r,topUp:s,own:o}=e,a=e.isShort?"At its usual rate it needs no top-up, so see who is spending.":"It needs no top-up now. The alert resolves at one of the next checks.";return n("li",{class:e.tone,children:[n("h3",{children:[o.map(l=>n(ro,{alert:l})),!o.length&&n(E,{tone:e.tone,children:"Short runway"}),n(x,{id:e.address,kind:"paymaster",chainId:r}),n("span",{class:"faint",children:[n(_,{id:r}),", EntryPoint ",xt(e)]}),n("span",{children:["Balance ",n("b",{children:n(H,{wei:e.balance,chainId:r})}),", runway ",n("b",{children:nr(e)})]})]}),o.map(l=>(s===null||!to(l))&&n("p",{children:l.message})),s!==null&&s!=="0"&&n(Za,{of:e,wei:s,isOpen:t}),s==="0"&&(e.isShort||o.some(to))&&n("p",{children:a})]})}function ei({alert:e}){return n("li",{class:qe(e),children:[n("h3",{children:[n(ro,{alert:e}),e.paymaster&&n(x,{id:e.paymaster,kind:"paymaster",chainId:e.chainId}),n("span",{class:"faint",children:[e.chainId>0&&[n(_,{id:e.chainId}),", "],"fired ",n(ze,{time:e.firedAt})]})]}),n("p",{children:e.message})]})}function rr({deposits:e,alerts:t,most:r=1/0}){let s=e.filter(c=>c.isAtRisk),o=At(t).filter(c=>!s.some(({own:u})=>u.includes(c))),a=[...s.slice(0,r).map((c,u)=>({tone:c.tone,item:n(Xa,{deposit:c,isOpen:u===0},c.key)})),...o.slice(0,r).map(c=>({tone:qe(c),item:n(ei,{alert:c},c.id)}))].sort(un),l=s.length+o.length-a.length;return a.length?n(g,{children:[n("ul",{class:"risks",children:a.map(({item:c})=>c)}),l>0&&n("p",{class:"more",children:[l," more: see ",n("a",{href:"/alerts",children:"all alerts"})," and ",n("a",{href:"/paymasters",children:"all deposits"}),"."]})]}):n("p",{class:"state",children:"No alert is open, and no deposit is known to be short."})}function so(){let e=k(cn,{},{everyMs:5e3}),t=e.data?.paymasters.filter(r=>r.watched)??[];return e.data&&!t.length&&!e.data.alerts.nodes.length?null:n(F,{title:"Needs attention",asked:{...e,problems:[]},children:({alerts:r})=>n(rr,{deposits:it(t,r.nodes),alerts:r.nodes,most:4})})}var oo=w(`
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
`),ti=w(`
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
`),ni=[I("Until",e=>X(e.endsAt)),I("Kind",e=>e.kind?ne(e.kind):"Any"),B("Paymaster",void 0,e=>e.paymaster,"Any"),I("Project",e=>e.project??"Any"),{title:"Chain",show:({chainId:e})=>e?n(_,{id:e}):"Any"},I("Comment",e=>e.comment,"prose"),{title:"To end it",show:({id:e})=>n("code",{children:["opscope alerts unsilence ",e]})}];function ri(){let e=k(ti,{},{everyMs:5e3});return e.data?.silences.length===0?null:n(se,{title:"Silences",asked:e,rows:t=>t.silences,columns:ni})}function ao(){let{keyProject:e}=O(),t=U({usual:null,names:["paymaster"]}),{query:r,link:s}=K(),o=be("severity",["","critical","warning"]),{paymaster:a}=t.where,c={chainIds:t.where.chainIds&&[t.where.chainIds,0].flat(),paymaster:a,kind:r.kind||void 0,severity:o||void 0},u=k(oo,{where:{...c,open:!0},first:1e3,counts:!1},{everyMs:5e3}),i=[{...I("Severity",d=>d.severity),show:d=>n(no,{alert:d})},{...I("Kind",d=>d.kind),show:({kind:d})=>n("a",{href:s({kind:d}),children:ne(d)})},B("Paymaster","paymaster",d=>d.paymaster),{...ce,show:({chainId:d})=>d?n(_,{id:d}):"All"},we("Fired",d=>d.firedAt),I("Message",d=>d.message,"prose")];return n(g,{children:[n(N,{title:"Alerts",children:n("span",{class:"faint",children:e?"On your caps":"On the paymasters of --watch and of the config file"})}),n(L,{filter:t,children:[n(de,{name:"severity",label:"Severity",value:o,choices:[["","Any severity"],["critical","Critical"],["warning","Warning"]]}),c.kind&&n(Xn,{name:"kind",title:"Kind",children:ne(c.kind)})]}),n(se,{title:"Open alerts",asked:u,about:c,rows:({page:d})=>At(d.nodes),keyOf:d=>d.id,columns:i,empty:"None is open."}),u.data&&!e&&n(ri,{}),u.data&&n(Ae,{title:"Resolved alerts",question:oo,variables:{where:{...c,open:!1}},keyOf:d=>d.id+d.firedAt,columns:i.toSpliced(5,0,we("Resolved",d=>d.resolvedAt)),empty:"None has resolved."})]})}w(`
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
`);function dn(){let e=Array.from({length:48},(s,o)=>dt.utc().minus({months:o}).toISODate().slice(0,7)),t=K().query.month??e[1]??"";if(!/^20\d\d-(0[1-9]|1[0-2])$/.test(t))throw new ue(`A month is written as 2026-11, not as \u201C${t}\u201D.`);let r=[...new Set([...e,t])].map(s=>[s,s]);return[t,n(de,{name:"month",label:"Month",value:t,choices:r})]}function pn({of:e,children:t}){return n(g,{children:[n("p",{children:[n(E,{tone:e.complete?"good":"bad",children:e.complete?"Complete":"Partial"})," ",n(E,{tone:e.closedAt?"good":"warn",children:e.closedAt?`Closed ${X(e.closedAt)}`:"Not closed"})," ",t]}),e.problems.map(r=>n("p",{class:"notice alarm",children:r}))]})}var io=({operations:e,billedUsd:t})=>`${t===null?"No price":Qe(Number(t))} for ${T(e)}`,si=[ce,I("Project",e=>e.project),I("As closed",e=>io(e.closed),"number"),I("As it would be now",e=>io(e.now),"number")];function mn({of:e}){return e.length?n("div",{class:"unprinted",children:[n("h3",{children:"What today's data, projects and prices would change"}),n(re,{rows:e,columns:si})]}):null}var oi=w(`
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
`),ai=w(`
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
`),lo=e=>e==null?"No price":Qe(Number(e)),ii=[{title:"Chain",show:({chainId:e})=>e?n(_,{id:e}):"Total"},{title:"Paymaster",show:({paymaster:e,chainId:t})=>e&&n(x,{id:e,chainId:t})},{title:"Operations",style:"number",show:e=>T(e.operations)},{title:"Of them failed",style:"number",show:e=>T(e.failedOperations)},{title:"Gas",style:"number",show:e=>e.spend&&n(H,{exact:!0,wei:e.spend,...e})},{title:"Cost",style:"number",show:({chainId:e,costUsd:t})=>e&&n("span",{title:t??void 0,children:lo(t)})},{title:"Markup",style:"number",show:({markupPercent:e})=>e&&`${e}%`},{title:"Billed",style:"number",show:e=>lo(e.billedUsd)}],li={title:"Operation",csv:e=>({chain_id:e.chainId,block_time:e.blockTime,block_number:e.blockNumber,user_op_hash:e.userOpHash,sender:e.sender,paymaster:e.paymaster,success:e.success,payment_type:e.paymentType.toLowerCase(),actual_gas_cost:e.actualGasCost,usd_price:e.usdPrice,cost_usd:e.costUsd})};function ci({lines:e,billedUsd:t}){let r=s=>e.reduce((o,a)=>o+s(a),0);return{operations:r(s=>s.operations),failedOperations:r(s=>s.failedOperations),billedUsd:t}}function co(){let{projects:e}=O(),t=K().query.project??e[0]??"other",[r,s]=dn(),o=k(oi,{project:t,month:r},{everyMs:!1});async function*a(c){for(let u;u!==null;){let i={project:t,month:r,first:Ne,after:u,counts:!u},{page:d}=(await Se(ai,i,c)).data;yield{rows:d.nodes,total:d.totalCount,problems:o.problems},u=d.pageInfo.hasNextPage?d.pageInfo.endCursor:null}}let l=n(pe,{title:`Operations of the bill ${r}`,about:{project:t},columns:[li],read:a});return n(g,{children:[n(N,{title:`Bill for ${t}`}),n("div",{class:"controls",children:[e.length>1&&n(de,{name:"project",label:"Project",value:t,choices:[...new Set([...e,t])].map(c=>[c,c])}),s,n("button",{onClick:()=>print(),children:"Print"})]}),n(F,{title:`Sponsored gas in ${r}`,tools:l,asked:{...o,problems:[]},children:({bill:c})=>n("div",{class:"statement",children:[n(pn,{of:c,children:[xe(Oe({},`${r}-01T00:00:00Z`,"MONTH")),", UTC. Dollars are at each operation's time, and each line is rounded once."]}),n(re,{rows:c.lines,totals:c.lines.length>0?[ci(c)]:[],columns:ii,empty:"No operation of this project was paid for."}),c.notes.map(u=>n("p",{class:"faint",children:u})),n(mn,{of:c.differences})]})})]})}w(`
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
`);var ui=w(`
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
`),sr=({success:e})=>n(E,{tone:e?"good":"bad",children:e?"Succeeded":"Failed"}),di=e=>({...e,show:void 0});function pi(e){let t=O().isOneChain(e),r=(s,o)=>s?di(o):o;return[B("Operation","operation",s=>s.hash),{title:"Outcome",show:s=>n(sr,{success:s.success}),csv:({success:s})=>({success:s})},we("Time",s=>s.blockTime),r(t,ce),r(e.sender,B("Wallet","wallet",s=>s.sender)),{...I("Summary",s=>s.summary,"prose"),show:s=>n(g,{children:[n("bdi",{children:s.summary??"\u2013"}),s.revertMessage&&n("bdi",{class:"reason bad",children:s.revertMessage})]})},r(e.app,{...B("App","app",s=>s.app),style:"minor"}),r(e.paymaster,B("Paymaster","paymaster",s=>s.paymaster,"None")),j("Gas cost",s=>s.actualGasCost),{title:"More",csv:s=>({cost_usd:s.costUsd,payment_type:s.paymentType.toLowerCase(),revert_message:s.revertMessage,block_number:s.blockNumber,transaction_hash:s.transactionHash})}]}function me({title:e="Operations",where:t,size:r}){return n(Ae,{title:e,question:ui,size:r,variables:{where:t},live:t,keyOf:s=>s.hash,columns:pi(t),empty:"No indexed operation matches. New ones appear here as they are mined."})}w(`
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
`);var mi=w(`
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
`);function uo({id:e}){let t=le($t("A transaction's hash"),e),r=k(mi,{hash:t}),s=r.data?.bundle,o=r.data?.revertedBundles.nodes[0],a=s??o,l=a?.chainId,c=i=>n(H,{exact:!0,wei:i,chainId:l}),u=a&&{Reason:o?.message,"That means":o?.cause,"Who must fix it":o?.fixer,"Wallet at fault":o?.sender&&n(x,{id:o.sender,kind:"wallet",chainId:l}),"Its paymaster":o?.paymaster&&n(x,{id:o.paymaster,kind:"paymaster",chainId:l}),Time:X(a.blockTime),Block:[T(a.blockNumber)," on ",n(_,{id:l})],Bundler:n(x,{id:a.bundler,kind:"bundler",chainId:l}),"Bundler's loss":o&&c(o.loss),"Paid to":s&&n(x,{id:s.beneficiary,chainId:l}),"Its operations paid":s&&c(s.revenue),"It cost the bundler":s&&c(s.cost),Profit:s&&c(s.profit)};return n(g,{children:[n(N,{title:"Bundle",children:[o&&n(E,{tone:"bad",children:"Reverted"}),n(x,{whole:!0,id:t,chainId:l})]}),n(F,{title:"Summary",asked:a?{...r,problems:[]}:r,children:()=>u?n(Te,{of:u}):n("p",{class:"state",children:"No indexed transaction with operations has this hash."})}),s&&n(me,{where:{chainIds:[s.chainId],transactionHash:t,fromBlock:s.blockNumber,toBlock:s.blockNumber}})]})}var hi=w(`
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
`),fi=[B("Bundle","bundle",e=>e.transactionHash),we("Time",e=>e.blockTime),ce,B("Bundler","bundler",e=>e.bundler),B("Paymaster","paymaster",e=>e.paymaster),j("Loss",e=>e.loss),I("Reason",e=>e.message,"prose")];function po({where:e}){return n(Ae,{title:"Reverted bundles",question:hi,variables:{where:e},keyOf:t=>t.transactionHash,columns:fi,empty:"None was found. They are looked for only with --reverted-bundles."})}function M({where:e,and:t={},path:r="/operations",of:s,children:o}){let a=Ge(),l=o??T(s??0);return["success","hasPaymaster","paymentType","deploys","firstOperation"].some(u=>e[u]!=null&&t[u]!=null&&e[u]!==t[u])?n("span",{children:l}):n("a",{class:"figure",href:a(r,{...e,...t}),"data-count":s,children:l})}function or({spendUsd:e,unpricedOperations:t}){return e===null?t?"No price":ve(0):t?`At least ${ve(e)}`:ve(e)}function Ue({title:e,about:t,of:r,children:s}){return n("div",{children:[n("dt",{children:e}),n("dd",{children:[s,r?.complete===!1&&n("small",{class:"warn",children:"Not complete"}),n("small",{children:t})]})]})}var yi=w(`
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
`);function Ce({where:e,money:t="spend"}){let{nameOf:r}=O(),s=k(yi,{where:e}),o=O().isOneChain(e);return n(F,{title:"Totals",asked:s,children:({all:[a],fresh:[l],chains:c})=>{if(!a?.operations)return n("p",{class:"state",children:"No indexed operation matches."});let u=i=>ge(i/a.operations);return n("dl",{class:"tiles",children:[n(Ue,{title:"Operations",of:a,about:"Failed ones too",children:n(M,{where:e,of:a.operations})}),n(Ue,{title:"Failed",of:a,about:`${u(a.failedOperations)}; their gas was charged`,children:n(M,{where:e,and:{success:!1},of:a.failedOperations})}),n(Ue,{title:"Sponsored",of:a,about:`${u(a.sponsoredOperations)}; no token was taken`,children:n(M,{where:e,and:{paymentType:"SPONSORED"},of:a.sponsoredOperations})}),!e.sender&&n(Ue,{title:"Active wallets",of:a,about:"Senders, once on each chain",children:n(M,{where:e,path:"/wallets",of:a.activeWallets})}),!e.sender&&l&&n(Ue,{title:"New wallets",of:l,about:l.undecidedWallets?`${T(l.undecidedWallets)} more may be`:"By their first operation",children:n(M,{where:e,and:{firstOperation:!0},of:l.newWallets})}),c.map(i=>{let d={...e,chainIds:[i.chainId??0]},m=o?"":` on ${r(i.chainId)}`;return t==="gasCost"?n(Ue,{title:`Gas cost${m}`,of:a,about:"Whoever paid",children:n(M,{where:d,children:n(H,{wei:i.gasCost,chainId:i.chainId})})}):n(g,{children:[n(Ue,{title:`Spend${m}`,of:i,about:`${or(i)}, from paymasters' deposits`,children:n(M,{where:d,and:{hasPaymaster:!0},children:n(H,{wei:i.spend,chainId:i.chainId})})}),e.paymaster&&o&&n(Ue,{title:"Spend on failures",of:a,about:"Part of the spend",children:n(M,{where:d,and:{success:!1},children:n(H,{wei:i.failedSpend,chainId:i.chainId})})})]})})]})}})}var ar=w(`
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
`),mo=w(`
  query WalletCount($where: OperationFilter) {
    operationStats(where: $where, acrossChains: true) {
      activeWallets
    }
  }
`),gi={wallet:{title:"Wallet",group:"WALLET",filter:"sender",kind:"wallet",path:"/wallets",byChain:!0},paymaster:{title:"Paymaster",group:"PAYMASTER",filter:"paymaster",none:"No paymaster",kind:"paymaster",path:"/paymasters/spend",byChain:!0},app:{title:"App",group:"APP",filter:"app",none:"No call known",kind:"app",path:"/apps"},factory:{title:"Factory",group:"FACTORY",filter:"walletFactory",none:"Not seen deployed",kind:"factory",path:"/factories"},bundler:{title:"Bundler",group:"BUNDLER",filter:"bundler",none:"Unknown",kind:"bundler",path:"/bundlers"},project:{title:"Project",group:"PROJECT",filter:"project"},walletKind:{title:"Wallet kind",group:"WALLET_KIND",filter:"walletKind",none:"Unknown"}};function ho(e,t){let r=gi[e],s=Ge(),o=O().isOneChain(t),a=!o&&!r.byChain,l=h=>({...t,chainIds:h.chainId?[h.chainId]:t.chainIds,...h[e]?{[r.filter]:h[e]}:{unknown:[t.unknown??[],r.group].flat()}}),c=h=>{let v=h[e];if(!v||!r.kind)return n("bdi",{class:v?"":"faint",children:v??r.none});let S=St(r.kind,v,h.chainId)+(e==="paymaster"?"/spend":""),$=s(S,e==="wallet"?{...t,chainIds:l(h).chainIds}:t);return n(x,{id:v,kind:r.kind,chainId:h.chainId,link:$})},u=(h,v,S,$,R)=>({title:h,about:v,style:"number",show:ee=>n(M,{where:l(ee),and:$,path:R,of:S(ee)}),csv:ee=>({[Pt(h)]:S(ee)})}),i=(h,v,S,$)=>({...j(h,S),about:v,show:R=>n(M,{where:l(R),and:$,children:n(H,{wei:S(R),chainId:R.chainId})})}),d={hasPaymaster:!0},m={OPERATIONS:u("Operations","failed ones too.",h=>h.operations),FAILED_OPERATIONS:u("Failed","operations whose call failed.",h=>h.failedOperations,{success:!1}),ACTIVE_WALLETS:u("Wallets","senders, once on each chain.",h=>h.activeWallets,{},"/wallets"),DEPLOYMENTS:u("Deployments","operations that deployed their wallet.",h=>h.deployments,{deploys:!0}),GAS_COST:i("Gas cost","all gas that was charged, whoever paid.",h=>h.gasCost),SPEND:i("Spend","the gas that was charged to paymasters' deposits.",h=>h.spend,d),SPEND_USD:{title:"Spend in dollars",about:"the gas that was charged to paymasters' deposits, each operation at its own time.",style:"number",show:h=>n(M,{where:l(h),and:d,children:or(h)}),csv:h=>({spend_usd:h.spendUsd,unpriced_operations:h.unpricedOperations})}},p=Object.keys(m).filter(h=>h==="ACTIVE_WALLETS"?e!=="wallet":!a||h!=="SPEND"&&h!=="GAS_COST"),f={title:r.title,show:c,csv:h=>({[Pt(r.title)]:h[e]})},b=a?[f]:[f,o?{...ce,show:void 0}:ce],C=h=>`${h.chainId} ${h[e]}`,D={where:t,group:r.group,across:a};async function*P(h){let v=new Set,S=e==="wallet"?(await Se(mo,{where:t},h)).data.operationStats[0]:void 0;for(let $=0,R=!0;R;$+=Ne){let{data:ee,problems:W}=await Se(ar,{...D,whole:!0,first:Ne,skip:$},h);yield{rows:ee.rows.filter(Y=>!v.has(C(Y))&&v.add(C(Y))),problems:W,total:S?.activeWallets},R=ee.rows.length===Ne}}let y={about:t,read:P,columns:[...b,...p.map(h=>m[h])]};return{grouping:r,isOneChain:o,across:a,metrics:m,all:p,leading:b,keyOf:C,variables:D,exported:y}}function G({title:e,by:t,where:r,order:s="OPERATIONS",money:o="SPEND"}){let{grouping:a,across:l,metrics:c,leading:u,keyOf:i,variables:d,exported:m}=ho(t,r),p=Ge(),f=a.path?6:999,b=k(ar,{...d,orderBy:s,first:f+1,whole:!1}),C=c[s==="SPEND"?"OPERATIONS":s],D=[...u,C,c[l?"SPEND_USD":o]],P=a.path&&!!b.data?.rows.length&&n("a",{class:"more",href:p(a.path,r,{sort:s}),children:[(b.data?.rows.length??0)>f?`These are the first ${f}. See all`:"See all columns"," \u2192"]});return n(F,{half:!0,title:e,asked:b,tools:n(pe,{title:e,...m}),footer:P,children:({rows:y})=>n(re,{rows:y.slice(0,f),columns:D,keyOf:i})})}var Tt=50;function hn({title:e,by:t,where:r}){let{isOneChain:s,metrics:o,all:a,leading:l,keyOf:c,variables:u,exported:i}=ho(t,r),{query:d,link:m,change:p}=K(),f=Y=>s||Y!=="SPEND"&&Y!=="GAS_COST",b=be("sort",Object.keys(o)),C=f(b)?b:"SPEND_USD",D=be("order",["descending","ascending"]),P=Number(d.page??1),y=(P-1)*Tt;if(!Number.isInteger(P)||P<1||y>Dt)throw new ue(`There is no page \u201C${d.page}\u201D.`);let h={orderBy:C,ascending:D==="ascending",first:Tt+1,skip:y,whole:!0},v=k(ar,{...u,...h},{holds:!0}),S=k(mo,{where:r},{enabled:t==="wallet"}).data?.operationStats,$=Y=>{let bn={link:m({sort:Y,order:Y===C&&D==="descending"?"ascending":""}),order:Y===C?D:void 0};return{...o[Y],sort:f(Y)?bn:void 0}},R=v.data?.rows.length??0,ee=Y=>()=>p({page:Y>1?`${Y}`:""}),W=n(er,{steps:[["Previous",P>1&&ee(P-1)],["Next",R>Tt&&!v.isBusy&&ee(P+1)]],children:R>0&&`${T(y+1)} to ${T(y+Math.min(R,Tt))}`}),$e=[S&&n("span",{class:"total faint",children:[T(S[0]?.activeWallets??0)," in all"]}),n("span",{class:"news"}),n(pe,{title:e,...i})];return n(F,{title:e,asked:v,tools:$e,footer:W,children:({rows:Y})=>n(re,{rows:Y.slice(0,Tt),columns:[...l,...a.map($)],keyOf:c})})}function fn({title:e,where:t,asked:r,type:s,format:o,tick:a=Cr,half:l=!0,...c}){let{route:u}=ae(),i=Ge(),d=Kn(t),m=r.data?c.points(r.data):[],p=[...new Set(m.map(({line:y})=>y))],f=p.map(y=>m.filter(({line:h})=>h===y)),b=s==="bar",C={type:s,data:{datasets:f.map((y,h)=>({label:p[h],data:y.map(({start:v,value:S})=>({x:Date.parse(v??""),y:S})),borderColor:_e(h),backgroundColor:_e(h),borderWidth:b?0:2,pointRadius:y.length<40?2:0,maxBarThickness:44}))},options:{interaction:{mode:"nearest",axis:"x",intersect:!1},onClick:(y,h,v)=>{let[S]=v.getElementsAtEventForMode(y.native,"nearest",{intersect:b},!1),$=S&&f[S.datasetIndex]?.[S.index];!$?.start||matchMedia("(pointer: coarse)").matches||u(i("/operations",{...t,...Oe(t,$.start,d),...$.and}))},scales:{x:{...Qt(d==="HOUR"?"hour":"day"),stacked:b},y:{stacked:b,beginAtZero:!0,ticks:{maxTicksLimit:5,callback:y=>a(Number(y))}}},plugins:{tooltip:{callbacks:{label:({dataset:y,parsed:h})=>`${y.label}: ${o(h.y??0)}`,footer:y=>y.every(h=>f[h.datasetIndex]?.[h.dataIndex]?.complete)?"":"Not complete"}}}}},D=[{title:e,csv:({start:y,line:h,value:v,complete:S})=>({start:y,line:h,value:v,complete:S})}],P=[n("span",{class:"news faint",children:["by ",d.toLowerCase()]}),n(pe,{title:e,about:t,columns:D,read:()=>[{rows:m,problems:r.problems}]})];return n(F,{half:l,title:e,asked:r,tools:P,children:()=>m.some(({value:y})=>y)?n(Mt,{config:C,about:`${e} over time. The CSV has its numbers.`},JSON.stringify(t)):n("p",{class:"state",children:"Nothing matches."})})}var fo=w(`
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
`),bi=w(`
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
`),wi=w(`
  query WalletSeries($where: OperationFilter, $interval: Interval) {
    buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {
      start
      activeWallets
      newWallets
      complete
      problems
    }
  }
`),yn=e=>({where:e,interval:Kn(e)}),ir=e=>({chainIds:[e??0]});function Re({where:e,title:t="Operations",half:r}){let{nameOf:s}=O();return n(fn,{title:t,where:e,half:r,type:"bar",format:T,asked:k(fo,yn(e)),points:({buckets:o})=>o.map(a=>({...a,line:s(a.chainId),value:a.operations,and:ir(a.chainId)}))})}function yo({where:e}){let{nameOf:t}=O();return n(fn,{title:"Sponsored share",where:e,type:"line",format:ge,tick:r=>`${Math.round(100*r)}%`,asked:k(fo,yn(e)),points:({buckets:r})=>r.map(s=>({...s,line:t(s.chainId),value:s.sponsoredShare,and:{...ir(s.chainId),paymentType:"SPONSORED"}}))})}function go({where:e}){return n(fn,{title:"Active and new wallets",where:e,type:"line",format:T,asked:k(wi,yn(e)),points:({buckets:t})=>t.flatMap(r=>[{...r,line:"Active",value:r.activeWallets},{...r,line:"New",value:r.newWallets,and:{firstOperation:!0}}])})}function lt({where:e}){let{nameOf:t,coinOf:r,inCoinsOf:s}=O(),o=k(bi,yn(e)),a=o.data?.buckets.every(l=>l.unpricedOperations===0);return n(fn,{title:"Sponsorship spend",where:e,type:a?"bar":"line",format:Ee,tick:Ee,asked:o,points:({buckets:l})=>l.map(c=>({...c,line:`${t(c.chainId)} (${a?"USD":r(c.chainId)})`,value:a?c.spendUsd??0:s(c.chainId,c.spend),and:{...ir(c.chainId),hasPaymaster:!0}}))})}var Ci=w(`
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
`);var $i=w(`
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
`),vi={operation:"Per operation","wallet-day":"Per wallet and day",day:"Per day",month:"Per month",contract:"Contract not allowed","unknown-calls":"Calls unknown"},bo=e=>e.replace(/^\S+/,t=>vi[t]??t).replace(" usd"," in dollars").replace(" operations"," in operations"),ki=.8,Rt=e=>Number(e.used)/(Number(e.allowed)||1);function Ii({of:e}){let t=Number(e.used)>Number(e.allowed),r=t?"bad":Rt(e)>=ki?"warn":e.complete?"good":"plain";return n(g,{children:[n("progress",{class:r,value:Rt(e),"aria-label":"Used share"}),n(E,{tone:r,children:[t?"Passed: ":r==="warn"?"Near: ":"",ge(Rt(e))]})]})}function wo({of:e,value:t}){return e.unit==="wei"?n(H,{wei:t,chainId:e.chainId}):n(g,{children:e.unit==="usd"?ve(Number(t)):`${T(Number(t))} operations`})}function Si({of:e}){let{chains:t}=O(),r=[e.complete?"":"At least ",n(wo,{of:e,value:e.used})];if(e.cap==="operation"||e.cap==="wallet-day"&&!e.wallet)return r;let s={chainIds:e.chainId?[e.chainId]:t.filter(({testnet:o})=>!o).map(({id:o})=>o),...ot(e.cap==="month"?"this-month":"today"),...e.paymaster?{paymaster:e.paymaster}:{watched:!0},project:e.project,sender:e.wallet};return n(M,{where:s,of:e.unit==="operations"?Number(e.used):void 0,children:r})}var lr=[I("Cap",e=>bo(e.cap)),I("Of",e=>(e.project??"This paymaster")+(e.chainId?"":", all chains")),{title:"Use",show:e=>n(Ii,{of:e})},{title:"Used",about:"the present UTC day or month, or today's largest operation or wallet. Projects count all watched paymasters.",style:"number",show:e=>n(Si,{of:e}),csv:({used:e,allowed:t,unit:r,complete:s})=>({used:e,allowed:t,unit:r,complete:s})},{title:"Allowed",style:"number",show:e=>n(wo,{of:e,value:e.allowed})},{...I("Wallet",e=>e.wallet),show:e=>e.wallet&&n(x,{id:e.wallet,kind:"wallet",chainId:e.chainId})}],Oi=[B("Operation","operation",e=>e.userOpHash),we("Time",e=>e.blockTime),B("Wallet","wallet",e=>e.sender),j("Gas cost",e=>e.actualGasCost),I("Broke",e=>e.rules.map(bo).join(", "),"prose")];function Co({chainId:e,address:t}){let r=k(Ci,{chainId:e,address:t}),s={chainIds:[e],paymaster:t},o=U({fixed:s,names:[]}),{since:a,until:l}=o.where,c=r.data?.paymaster.watched,u=i=>c&&(i.chainId??e)===e&&(i.paymaster??t)===t;return n(g,{children:[n(se,{title:"Caps",asked:r,about:s,rows:({capProgress:i})=>i.filter(u).sort((d,m)=>Rt(m)-Rt(d)),columns:lr,empty:"It has no caps. Set them under paymasters: in the config file."}),c&&n(g,{children:[n(L,{filter:o}),n(Ae,{title:"Broken policies",question:$i,variables:{where:{...s,since:a,until:l}},keyOf:i=>i.userOpHash,columns:Oi,empty:"No operation passed a cap or called a contract outside the allowed list."})]})]})}var Di=w(`
  query ProjectCaps {
    capProgress {
      ...CapRow
    }
  }
`);function $o({project:e}){let t=U(),{where:r}=t,s=k(Di,{});return n(g,{children:[n(N,{title:e}),s.data?.capProgress.length!==0&&n(se,{title:"Caps",asked:s,about:{project:e},rows:o=>o.capProgress,columns:lr}),n(L,{filter:t}),n(Ce,{where:r}),n(Re,{where:r,title:"Operations over time"}),n(lt,{where:r}),n(me,{title:"Latest operations",where:r,size:8}),n(G,{title:"Top apps",by:"app",where:r}),n(G,{title:"Top wallets",by:"wallet",where:r})]})}function vo(){let e=U();return n(g,{children:[n(N,{title:"Operations"}),n(L,{filter:e}),n(Ce,{where:e.where,money:"gasCost"}),n(me,{where:e.where})]})}function ko(){let e=De();return n(at,{of:{Bundlers:Z("/bundlers",e),"Reverted bundles":Z("/bundlers/reverted",e)}})}function Et({kind:e}){let t=U(),r=ne(on(e));return n(g,{children:[n(N,{title:r}),e==="bundler"&&n(ko,{}),n(L,{filter:t}),n(hn,{title:r,by:e,where:t.where},e)]})}function Io(){let e=U({names:["bundler","entryPoint","transactionHash","fromBlock","toBlock"]});return n(g,{children:[n(N,{title:"Bundlers"}),n(ko,{}),n(L,{filter:e}),n(po,{where:e.where})]})}function gn({kind:e,chain:t,id:r}){let s=It(),o=t==="all"?void 0:le(s,t),a=le(ie("The address"),r),l={[e==="factory"?"walletFactory":e]:a,...o&&{chainIds:[o]}},c=U({fixed:l}),{where:u}=c;return n(g,{children:[n(N,{title:Pe(a,o)??ne(e),children:[n(E,{children:[ne(e),o&&[" on ",n(_,{id:o})]]}),n(x,{whole:!0,id:a,chainId:o}),e==="factory"&&n("span",{class:"faint",children:"All operations of the wallets that it deployed"})]}),n(L,{filter:c}),n(Ce,{where:u}),n(Re,{where:u,title:"Operations over time",half:!1}),n(G,{title:"Who paid",by:"paymaster",where:u,money:"GAS_COST"}),n(G,{title:"Top wallets",by:"wallet",where:u,money:"GAS_COST"}),n(me,{where:u})]})}function So(){let e=U({fixed:{deploys:!0}}),{where:t}=e;return n(g,{children:[n(N,{title:"Deployments",children:n("span",{class:"faint",children:"The operations that deployed their wallet"})}),n(L,{filter:e}),n(Re,{where:t,title:"Wallets deployed",half:!1}),n(G,{title:"By factory",by:"factory",where:t,order:"DEPLOYMENTS"}),n(G,{title:"By wallet kind",by:"walletKind",where:t,order:"DEPLOYMENTS"}),n(me,{title:"Deployments",where:t})]})}var Pi=w(`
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
`),Ai={SPONSORED:"Sponsored: the wallet paid nothing",TOKEN:"A paymaster paid, and took a token",SELF:"The wallet paid",BUNDLER:"The bundler paid: the operation had no fee"},Oo=e=>BigInt(e).toLocaleString("en-US"),xi=[I("Call",e=>e.callIndex+1),B("To","app",e=>e.target),I("Method",e=>(e.method??e.selector??"None")+(e.isDelegateCall?" (delegated)":"")),j("Value",e=>e.value,!0),{...I("Input",e=>e.arguments??e.data,"prose"),show:e=>n("code",{class:"clamp",tabIndex:0,children:e.arguments??e.data})}],Ti=[B("Token",void 0,e=>e.token),I("Kind",e=>e.standard.replace("erc","ERC-")+(e.tokenId?` no. ${e.tokenId}`:"")),B("From",void 0,e=>e.fromAddress),B("To",void 0,e=>e.toAddress),{title:"Amount",style:"number",show:e=>e.standard==="erc20"?n(Ye,{exact:!0,...e}):Oo(e.amount),csv:e=>({amount_smallest_units:e.amount})}];function Ri({of:e}){return e.failureKind==="prefund-too-low"?n(g,{children:"Its gas limits covered less than it used, so its calls were undone."}):e.failureKind!=="post-op"?n(g,{children:"Its call reverted."}):n(g,{children:["The paymaster ",n(x,{id:e.paymaster,kind:"paymaster",chainId:e.chainId})," is the cause, and not the app: its postOp reverted, which undid the calls."]})}function Ei(e){let{chainId:t}=e;return{Wallet:[n(x,{id:e.sender,kind:"wallet",chainId:t})," ",e.walletKind&&n(E,{children:e.walletKind})],"Deployed it with":e.factory&&n(x,{id:e.factory,kind:"factory",chainId:t}),Time:X(e.blockTime),Block:[T(e.blockNumber)," on ",n(_,{id:t})," ",!e.final&&n(E,{tone:"warn",children:"Not final"})],Bundle:n(x,{id:e.transactionHash,kind:"bundle",chainId:t}),EntryPoint:`v${e.entryPointVersion}`,Nonce:e.nonceSequence+(e.nonceKey==="0"?"":` of key 0x${BigInt(e.nonceKey).toString(16)}`)}}function Fi(e){let{chainId:t}=e,r=s=>s!==null&&` (${ve(s)})`;return{Payment:Ai[e.paymentType],Paymaster:e.paymaster&&n(x,{id:e.paymaster,kind:"paymaster",chainId:t}),"Gas cost":[n(H,{exact:!0,wei:e.actualGasCost,chainId:t}),r(e.costUsd)],"Gas used":Oo(e.actualGasUsed),"Token taken":e.tokenAmount&&[n(Ye,{exact:!0,amount:e.tokenAmount,units:e.tokenUnits,symbol:e.tokenSymbol}),r(e.tokenAmountUsd)],Token:e.token&&n(x,{id:e.token,chainId:t}),Bundler:n(x,{id:e.bundler,kind:"bundler",chainId:t})}}function Do({id:e}){let t=le($t("An operation's hash"),e),r=k(Pi,{hash:t}),s=r.data?.userOperation,o="No indexed operation has this hash. It may not be mined yet, or be outside the indexed blocks.",a={asked:{...r,error:null,problems:[]},about:{operation:t}};return n(g,{children:[n(N,{title:"Operation",children:[s&&n(sr,{success:s.success}),n(x,{whole:!0,id:t,kind:"operation"})]}),s?.summary&&n("p",{class:"lead",children:n("bdi",{children:s.summary})}),s&&!s.success&&n("p",{class:"notice alarm",children:[n("b",{children:"It failed, and its gas was still charged."})," ",n(Ri,{of:s})," ",s.revertMessage?["The reason given: ",n("q",{children:n("bdi",{children:s.revertMessage})})]:"No reason was given."]}),n(F,{half:!!s,title:"Summary",asked:r,children:()=>s?n(Te,{of:Ei(s)}):n("p",{class:"state",children:o})}),s&&n(g,{children:[n(F,{half:!0,title:"Who paid what",...a,children:()=>n(Te,{of:Fi(s)})}),n(se,{...a,title:s.success?"What it did":"What it tried",rows:()=>s.calls,columns:xi,empty:s.callsStatus==="empty"?"It asked its wallet to do nothing.":"Its calls could not be decoded."}),n(se,{...a,title:"Token transfers",rows:()=>s.transfers.map(l=>({...l,chainId:s.chainId})),columns:Ti,empty:"It moved no tokens."})]})]})}function Po(){let e=U(),{where:t}=e;return n(g,{children:[n(N,{title:"Overview"}),n(so,{}),n(L,{filter:e}),n(Ce,{where:t}),n(Re,{where:t,title:"Operations over time"}),n(go,{where:t}),n(lt,{where:t}),n(yo,{where:t}),n(me,{title:"Latest operations",where:t,size:8}),n(G,{title:"Top paymasters",by:"paymaster",where:{hasPaymaster:!0,...t}}),n(G,{title:"Top apps",by:"app",where:t}),n(G,{title:"Top factories",by:"factory",where:t,order:"DEPLOYMENTS"}),n(G,{title:"Top bundlers",by:"bundler",where:t}),n(Ni,{where:t}),n(Li,{ids:[t.chainIds??[]].flat()})]})}var Bi=w(`
  query Retention($where: OperationFilter, $weeks: Int!) {
    retention(where: $where, weeks: $weeks) {
      start
      wallets
      active
      problems
    }
  }
`);function Ni({where:e}){let t=Math.max(2,Math.min(12,Math.ceil(rt(e)/7)+1)),r=Array.from({length:t-1},(o,a)=>{let l=({active:i,wallets:d})=>a+1<i.length?(i[a+1]??0)/d:null,c=i=>l(i)!==null&&n("span",{class:"cohort",style:{"--share":`${45*(l(i)??0)}%`},children:ge(l(i))}),u=a?void 0:"the share of them that sent an operation a week later. The last week is still running.";return{...I(`Week ${a+1}`,l,"number"),show:c,about:u}}),s=[I("Week of",o=>o.start.slice(0,10)),{...I("New wallets",o=>o.wallets,"number"),about:"those whose first operation is in that week and in the range, for its last 12 weeks at most.",show:({start:o,wallets:a})=>n(M,{where:{...e,...Oe(e,o,"WEEK")},and:{firstOperation:!0},of:a})},...r];return n(se,{title:"Weekly retention",asked:k(Bi,{where:e,weeks:t}),about:e,rows:o=>o.retention.filter(a=>a.wallets>0),columns:s,empty:"No wallet is known to have been new."})}var qi=e=>wt(e)?`${Fe(e.lagSeconds)} behind`:bt(e)?"Loading history":"Up to date",Ui=[I("Chain",e=>e.name??`Chain ${e.id}`),{title:"State",show:e=>n(E,{tone:wt(e)?"bad":bt(e)?"warn":"good",children:qi(e)})},{title:"Indexed",show:e=>[n("progress",{value:Ct(e),"aria-label":"Indexed share"}),ge(Ct(e))]},{title:"Since",show:({indexedRanges:[e]})=>e&&(e.fromBlock?X(e.fromTime):"The first block")},I("Head",e=>T(e.headBlock),"number"),{title:"Providers",style:"prose",show:({providers:e})=>e.map(({name:t,healthy:r})=>n("div",{children:[t," ",n(E,{tone:r?"good":"bad",children:r?"Healthy":"Failing"})]}))}];function Li({ids:e}){let{chains:t}=O();return n("section",{class:"panel","aria-label":"Chains",children:[n("h2",{children:"The chains now"}),n("div",{class:"body",children:n(re,{rows:t.filter(({id:r})=>!e.length||e.includes(r)),columns:Ui})})]})}var Qi=w(`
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
`),Ao=["STAKE","UNLOCK","STAKE_WITHDRAWAL"],cr={moves:["All that moved money",["DEPOSIT","WITHDRAWAL","CHARGE",...Ao]],funding:["Top-ups and withdrawals",["DEPOSIT","WITHDRAWAL"]],charges:["Charges",["CHARGE"]],stakes:["Changes of stake",Ao],checks:["Balance checks",["OBSERVATION"]]},Mi={DEPOSIT:"Top-up",OBSERVATION:"Balance check"},_i=({kind:e,amount:t})=>t&&t!=="0"&&["CHARGE","WITHDRAWAL","STAKE_WITHDRAWAL"].includes(e)?`-${t}`:t;function xo({chainId:e,address:t}){let r=U({fixed:{chainIds:[e]},names:["entryPoint"],isKept:!0}),s=be("entries",Object.keys(cr)),{since:o,until:a,entryPoint:l}=r.where,c=(i,d)=>({...j(i,d),show:m=>n(H,{exact:!0,wei:d(m),chainId:e})}),u=[{...I("Entry",i=>i.kind.toLowerCase()),show:({kind:i})=>n(E,{tone:i==="DEPOSIT"?"good":"plain",children:Mi[i]??ne(i)})},we("Time",i=>i.blockTime),{...B("EntryPoint",void 0,i=>i.entryPoint),style:"minor"},{...I("Transaction",i=>i.transactionHash),show:i=>n(x,{id:i.transactionHash,kind:i.kind==="CHARGE"?"bundle":"transaction",chainId:e})},s==="checks"?c("Drift",i=>i.drift):c("Amount",_i),c("Balance",i=>i.balance)];return n(g,{children:[n(L,{filter:r,children:n(de,{name:"entries",label:"Entries",value:s,choices:Object.entries(cr).map(([i,[d]])=>[i,d])})}),n(Ae,{title:"Ledger",question:Qi,variables:{chainId:e,address:t,where:{since:o,until:a,entryPoint:l,kinds:cr[s][1]}},about:{chainIds:[e],paymaster:t,since:o,until:a,entryPoint:l,entries:s},keyOf:i=>[i.kind,i.entryPoint,i.blockNumber,i.transactionHash,i.logIndex,i.balance].join(),columns:u,empty:"No entry in the indexed blocks matches."})]})}function To({alerts:[e,...t],isShort:r,tone:s,watched:o}){return e?ne(e.kind)+(t.length?` +${t.length}`:""):r?"Short runway":o?s==="good"?"Fine":"Not known":"Not watched"}var ur=[{...I("State",To),show:e=>n(E,{tone:e.tone==="good"&&!e.watched?"plain":e.tone,children:To(e)})},{...I("EntryPoint",e=>e.entryPoint),show:xt},{...I("Runway days",e=>e.runwayDays),title:"Runway",show:nr},j("Balance",e=>e.balance),{...j("Burn a day",e=>e.burnPerDay),about:"the highest of the last hour's, day's and week's rates. The runway assumes it."},{...j("Top-up",e=>e.topUp,!0),about:"what an alert would advise: 30 days or more at the usual rate, without a burst, and twice its min_balance."},{...I("Empty at",e=>e.emptyAt,"minor"),show:e=>e.emptyAt?X(e.emptyAt):"\u2013"}];function Ro(){let e=De();return n(g,{children:[n(N,{title:"Paymasters"}),n(at,{of:{Deposits:Z("/paymasters",e),Spend:Z("/paymasters/spend",e)}})]})}function Eo(){let e=U({usual:null,names:[]}),{chainIds:t}=e.where;return n(g,{children:[n(Ro,{}),n(L,{filter:e}),n(se,{title:"Deposits, worst first",asked:k(cn,{chainIds:t}),about:{chainIds:t},rows:({paymasters:r,alerts:s})=>it(r,s.nodes),keyOf:r=>r.key,columns:[B("Paymaster","paymaster",r=>r.address),ce,...ur],empty:"No paymaster has been seen in the indexed blocks."})]})}function Fo(){let e=U();return n(g,{children:[n(Ro,{}),n(L,{filter:e}),n(hn,{title:"Paymasters",by:"paymaster",where:e.where})]})}var ji=w(`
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
`),Bo=864e5;function No({deposit:e,span:{since:t,until:r}}){let{chainId:s,address:o,entryPoint:a,balance:l,burnPerDay:c,runwayDays:u}=e,{coinOf:i,inCoinsOf:d}=O(),m=rt({since:t,until:r})<32?"HOUR":"DAY",p=k(ji,{chainId:s,address:o,entryPoint:a,interval:m,since:t,until:r}),f=Math.ceil(Date.now()/6e4)*6e4,b=($,R)=>({x:$,y:R===null?null:d(s,R)}),C=p.data?.history.filter($=>$.entryPoint===a)??[],D=p.data?.topUps.nodes.map($=>b(Date.parse($.blockTime),$.balance))??[],P=C.map($=>b(Math.min(f,Date.parse(kt($.start,m))),$.balance)).concat(D).sort(($,R)=>$.x-R.x),y=[];if(!r&&l!==null&&c!==null&&u!==null){let $=Math.min(u,Math.max(1,(f-(P[0]?.x??f))/Bo)),R=Math.max(0,d(s,l)-$*d(s,c));y.push(b(f,l),{x:f+$*Bo,y:R})}let h=$=>({borderWidth:2,borderColor:_e($),backgroundColor:_e($)}),v={type:"line",data:{datasets:[{...h(1),label:"Top-ups",data:D,showLine:!1,pointStyle:"triangle",pointRadius:6},{...h(0),label:`Balance (${i(s)})`,data:P,stepped:"before",fill:!0,pointRadius:0,backgroundColor:`${_e(0)}26`},{...h(4),label:"At the present burn",data:y,borderDash:[5,4],pointRadius:2}]},options:{interaction:{mode:"nearest",intersect:!1},scales:{x:Qt("hour"),y:{beginAtZero:!0,ticks:{maxTicksLimit:6,callback:$=>Ee(Number($))}}},plugins:{tooltip:{callbacks:{label:$=>`${$.dataset.label}: ${Ee($.parsed.y??0)}`}}}}};return n(F,{title:"Balance",asked:p,tools:n(pe,{title:"Balance",about:{chainIds:[s],paymaster:o,entryPoint:a,since:t,until:r},read:()=>[{rows:C,problems:p.problems}],columns:[{title:"Balance",csv:({start:$,balance:R})=>({start:$,closing_balance_wei:R})}]}),children:()=>P.length?n(Mt,{tall:!0,config:v,about:"The balance over time. The CSV has its numbers."}):n("p",{class:"state",children:"No balance is known in this range."})})}function qo(e){let{chainId:t,address:r}=e,s=k(eo,{chainId:t,address:r},{everyMs:5e3}),o=U({fixed:{chainIds:[t]},names:[],isKept:!0}),{query:a}=K(),l=s.data?it([s.data.paymaster],s.data.alerts.nodes):[],c=l.find(i=>i.entryPoint===a.entryPoint)??l[0],u=s.data?.paymaster.watched?n("a",{class:"more",href:Z("/alerts",{paymaster:r}),children:"Its alerts and their history \u2192"}):s.data&&n("p",{class:"more faint",children:"It is not watched, so it has no alerts. Add it with --watch."});return n(g,{children:[n(F,{title:"Needs attention",asked:s,footer:u,children:({paymaster:i,alerts:d})=>n(rr,{deposits:l,alerts:d.nodes.filter(m=>i.watched&&tr(m,e))})}),s.data&&n(se,{title:"Deposits",asked:s,about:{chainIds:[t],paymaster:r},rows:()=>l,keyOf:i=>i.key,columns:ur,empty:"This address has no deposit in the indexed blocks."}),c&&n(g,{children:[n(L,{filter:o,children:l.length>1&&n(de,{name:"entryPoint",label:"EntryPoint",value:c.entryPoint,choices:l.map(i=>[i.entryPoint,`EntryPoint ${xt(i)}`])})}),n(No,{deposit:c,span:o.where})]})]})}function Uo({chainId:e,address:t}){let r=U({fixed:{chainIds:[e],paymaster:t}}),{where:s}=r,o=O().projects.length>1;return n(g,{children:[n(L,{filter:r}),n(Ce,{where:s}),n(lt,{where:s}),n(Re,{where:s,title:"Operations over time"}),n(G,{title:"Who it pays for",by:"wallet",where:s,order:"SPEND"}),n(G,{title:"What it pays for",by:"app",where:s,order:"SPEND"}),o&&n(G,{title:"By project",by:"project",where:s,order:"SPEND"}),n(G,{title:"By the wallet's factory",by:"factory",where:s,order:"SPEND"}),n(G,{title:"By bundler",by:"bundler",where:s,order:"SPEND"}),r.set.every(a=>a==="token")&&n(Vi,{where:s})]})}var Wi=w(`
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
`);function Vi({where:e}){let t=be("margins",["token","day"]),{chainIds:r,paymaster:s,token:o,since:a,until:l}=e,c={where:{chainIds:r,paymaster:s,token:o,since:a,until:l},byDay:t==="day"},u=k(Wi,c,{holds:!0});if(!u.error&&!u.data?.tokenMargins.length)return null;let i=({day:p,token:f})=>({...e,...p&&Oe(e,p,"DAY"),...f?{token:f}:{unknown:["TOKEN"]},paymentType:"TOKEN"}),d=[...t==="day"?[I("Day",p=>p.day?.slice(0,10))]:[],B("Token",void 0,p=>p.token,"Unknown"),{...I("Operations",p=>p.operations,"number"),show:p=>n(M,{where:i(p),of:p.operations})},{title:"Revenue",about:"what it took in the token.",style:"number",show:p=>n(Ye,{amount:p.revenue,units:p.revenueUnits,symbol:p.symbol}),csv:p=>({revenue_smallest_units:p.revenue,revenue_units:p.revenueUnits})},j("Gas cost",p=>p.gasCost),ln("Revenue in dollars",p=>p.revenueUsd),ln("Gas in dollars",p=>p.gasCostUsd),{...ln("Margin",p=>p.marginUsd),about:"revenue less gas, each charge at its own time."},{title:"Dollars cover",show:p=>p.unpricedOperations?`Only ${T(p.operations-p.unpricedOperations)} of them`:"All",csv:p=>({unpriced_operations:p.unpricedOperations})}],m=[["token","By token"],["day","By day"]];return n(se,{title:"Token margins",asked:u,about:c.where,tools:n(de,{name:"margins",label:"Split the margins",value:t,choices:m}),rows:p=>p.tokenMargins,columns:d})}var Hi=w(`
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
`);function Lo(e,t){let r=s=>e.reduce((o,a)=>o+s(a),0);return{chainId:t,operations:r(s=>s.operations),failedOperations:r(s=>s.failedOperations),spend:t?`${e.reduce((s,o)=>s+BigInt(o.spend??0),0n)}`:void 0,cents:e.some(s=>s.cents===null)?null:r(s=>s.cents??0),billedCents:e.some(s=>s.billedCents===null)?null:r(s=>s.billedCents??0)}}function Ki({of:e,where:t}){let r=i=>i===null?null:Math.round(+`${i}e2`),s=i=>i===null?"No price":Qe(i/100),o=e.map(i=>({...i,cents:r(i.costUsd),billedCents:r(i.billedUsd)})),a=[...Map.groupBy(o,i=>i.chainId)],l=a.map(([i,d])=>Lo(d,i));a.length>1&&l.push(Lo(o));let c=({chainId:i,project:d})=>({...t,project:d,...i&&{chainIds:[i]}}),u=[{title:"Chain",show:({chainId:i})=>i?n(_,{id:i}):"All chains"},{title:"Project",show:({project:i})=>n("bdi",{children:i??"Total"})},{title:"Operations",style:"number",show:i=>n(M,{where:c(i),of:i.operations})},{title:"Of them failed",style:"number",show:i=>n(M,{where:c(i),and:{success:!1},of:i.failedOperations})},{title:"Spend",style:"number",show:i=>i.spend&&n(M,{where:c(i),children:n(H,{exact:!0,wei:i.spend,...i})})},{title:"In dollars",style:"number",show:({cents:i})=>s(i)}];return e.some(i=>i.markupPercent!=="0")&&u.push({title:"Markup",style:"number",show:({markupPercent:i})=>i&&`${i}%`},{title:"Billed",style:"number",show:({billedCents:i})=>s(i)}),n(re,{rows:o,totals:l,columns:u,empty:"It paid for no operation that is stored."})}function Gi({of:e,where:t}){let r=({chainId:a,project:l,token:c})=>({...t,chainIds:[a],project:l,paymentType:"TOKEN",...c?{token:c}:{unknown:["TOKEN"]}}),s=({revenueUsd:a,unpricedOperations:l})=>a===null?"No price":Qe(a)+(l?`, and ${T(l)} without a price`:""),o=[ce,I("Project",a=>a.project),B("Token",void 0,a=>a.token,"Unknown"),{title:"Operations",style:"number",show:a=>n(M,{where:r(a),of:a.operations})},{title:"Revenue",style:"number",show:a=>n(Ye,{exact:!0,amount:a.revenue,units:a.revenueUnits,symbol:a.symbol})},{title:"In dollars",style:"number",show:s}];return n(re,{rows:e,columns:o})}var Yi=[ce,B("EntryPoint",void 0,e=>e.entryPoint),j("Opening",e=>e.opening,!0),j("Top-ups",e=>e.topUps,!0),j("Withdrawals",e=>e.withdrawals,!0),j("Charges",e=>e.charges,!0),j("Closing",e=>e.closing,!0)],zi=e=>e.replace(/[A-Z]/g,t=>`_${t.toLowerCase()}`);function Qo({chainId:e,address:t}){let{chains:r,nameOf:s}=O(),[o,a]=dn(),l=be("chains",["this","all"]),c=l==="all"?void 0:[e],u=k(Hi,{paymaster:t,month:o,chainIds:c},{everyMs:!1}),i={chainIds:c,paymaster:t,...Oe({},`${o}-01T00:00:00Z`,"MONTH")},d=(p,f)=>{let b={month:o,paymaster:t,complete:u.data?.statement.complete},C=D=>Object.fromEntries(Object.entries({...b,...D}).map(([P,y])=>[zi(P),y]));return n("header",{children:[n("h3",{children:p}),n(pe,{title:`Statement ${o} ${p}`,about:{chainIds:c,paymaster:t},columns:[{title:p,csv:C}],read:()=>[{rows:f,problems:u.problems}]})]})},m=[["this",s(e)],["all","All chains"]];return n(g,{children:[n("div",{class:"controls",children:[a,r.length>1&&n(de,{name:"chains",label:"Chains",value:l,choices:m}),n("button",{onClick:()=>print(),children:"Print"})]}),n(F,{title:`Statement for ${o}`,asked:{...u,problems:[]},children:({statement:p})=>n("div",{class:"statement",children:[n(pn,{of:p,children:[xe(i),", UTC, on ",l==="all"?"all chains":s(e),". Dollars are at each operation's time."]}),d("Spend",p.lines.map(f=>({...f,closed:p.closedAt!==null}))),n(Ki,{of:p.lines,where:i}),p.tokens.length>0&&[d("Token revenue",p.tokens),n(Gi,{of:p.tokens,where:i})],d("Deposits",p.deposits),n(re,{rows:p.deposits,columns:Yi,empty:"It had no deposit."}),[...new Set([...p.notes,...p.deposits.map(({reason:f})=>f)])].map(f=>f&&n("p",{class:"faint",children:f})),p.history.map(({action:f,at:b,reason:C})=>C&&n("p",{class:"faint",children:["It was ",f," at ",X(b),": ",n("bdi",{children:C})]})),n(mn,{of:p.differences})]})})]})}function Ji({chainId:e,address:t}){let r=U({fixed:{chainIds:[e],paymaster:t}});return n(g,{children:[n(L,{filter:r}),n(me,{where:r.where})]})}var Mo=Object.entries({now:qo,spend:Uo,operations:Ji,ledger:xo,caps:Co,statements:Qo});function _o({chain:e,id:t,part:r="now"}){let s=le(It(),e),o=le(ie("A paymaster's address"),t),a=Pe(o,s),l=De(),c=Mo.find(([i])=>i===r)?.[1];if(!c)throw new ue(`A paymaster's page has no part \u201C${r}\u201D.`);let u=i=>Z(`/paymasters/${s}/${o}${i==="now"?"":`/${i}`}`,l);return n(g,{children:[n(N,{title:a??"Paymaster",children:[n(E,{children:["Paymaster on ",n(_,{id:s})]}),n(x,{whole:!0,id:o,chainId:s})]}),n(at,{of:Object.fromEntries(Mo.map(([i])=>[ne(i),u(i)]))}),n(c,{chainId:s,address:o})]})}var Zi=w(`
  query Search($text: String!) {
    search(text: $text) {
      kind
      id
      chainId
    }
  }
`),jo={OPERATION:["An operation","operation"],BUNDLE:["A bundle","bundle"],REVERTED_BUNDLE:["A bundle that reverted","bundle"],WALLET:["A wallet","wallet"],OWNED_WALLET:["A wallet that this address owns","wallet"],PAYMASTER:["A paymaster","paymaster"],FACTORY:["A factory","factory"],BUNDLER:["A bundler","bundler"],APP:["An app","app"],ENTRY_POINT:["An EntryPoint, the contract that runs operations and holds deposits"],ADDRESS:["An address with no role in the indexed blocks","wallet"]};function Wo({kind:e,id:t,chainId:r}){let s=jo[e][1];return s?St(s,t,r):Z("/operations",{entryPoint:t})}var Xi=[{title:"Name",show:e=>n(x,{id:e.id,chainId:e.chainId,link:Wo(e)})},{title:"What it is",style:"prose",show:e=>jo[e.kind][0]},{title:"Chain",show:e=>e.chainId?n(_,{id:e.chainId}):"Any"}];function Vo(){let{route:e}=ae(),t=K().query.q??"",r=k(Zi,{text:t},{everyMs:!1}),[s,o]=r.isFresh?r.data?.search??[]:[],a=s&&!o&&!["OWNED_WALLET","ENTRY_POINT"].includes(s.kind)&&Wo(s);z(()=>{a&&e(a,!0)},[a]);let l="Nothing was found. Try a whole operation hash, transaction hash or address, or part of a name.";return n(g,{children:[n(N,{title:"Search",children:n("bdi",{class:"faint",children:t})}),n(F,{title:"Results",asked:r,children:({search:c})=>n(re,{rows:c,columns:Xi,empty:l})})]})}var el=w(`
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
`);function Ko({id:e}){let t=le(ie("A wallet's address"),e),r=U({fixed:{sender:t},usual:"all"}),{where:s}=r,{nameOf:o}=O(),a=k(el,{address:t}),l=a.data?.wallet.allChains??[],c=l.filter(i=>i.operationCount>0),u=l.filter(i=>i.operationCount===0).map(({chainId:i})=>o(i));return n(g,{children:[n(N,{title:Pe(t)??"Wallet",children:[n(x,{whole:!0,id:t,chainId:c[0]?.chainId}),n(rl,{address:t})]}),n(F,{title:"On each chain",asked:a,children:()=>[n("div",{class:"columns",children:c.map(i=>n(tl,{...i}))}),u.length>0&&n("p",{class:"faint",children:["No indexed operation on ",u.join(", "),". It may be counterfactual there."]})]}),n(L,{filter:r}),n(Ce,{where:s,money:"gasCost"}),n(me,{title:"History",where:s}),n(G,{title:"Who paid for it",by:"paymaster",where:s,money:"GAS_COST"}),n(G,{title:"What it called",by:"app",where:s,money:"GAS_COST"})]})}function tl(e){let{chainId:t}=e,[r]=O().byId(t)?.indexedRanges??[],s=l=>l.length>0&&l.map(c=>n("div",{children:[c.length>42&&"Passkey ",n(x,{id:c,chainId:c.length>42?null:t})]})),o=r?.fromBlock?` Blocks before ${X(r.fromTime)} are not indexed.`:"",a=e.deployedAt?n(ze,{time:e.deployedAt}):`Not by an indexed operation.${o}`;return n("div",{children:[n("h3",{children:[n(_,{id:t})," ",n(E,{children:e.status==="DELEGATED"?"Delegated by EIP-7702":"Deployed"})]}),n(Te,{of:{Kind:e.walletKind??"Unknown",Operations:n(M,{where:{chainIds:[t],sender:e.address},of:e.operationCount}),"Last active":n(ze,{time:e.lastSeen}),Deployed:(e.deployedAt||!e.delegate)&&a,Factory:e.factory&&n(x,{id:e.factory,kind:"factory",chainId:t}),Delegate:e.delegate&&n(x,{id:e.delegate,chainId:t}),Owners:s(e.owners)||"Unknown","Must sign":e.threshold,Modules:s(e.modules)||"None seen",Guardians:s(e.guardians)}})]})}var nl=w(`
  query Names($address: Address!) {
    wallet(address: $address) {
      names {
        system
        status
        name
      }
    }
  }
`),Ho={ENS:"ENS",BASENAMES:"Basenames",D3:"D3"};function rl({address:e}){let{data:t}=k(nl,{address:e},{everyMs:r=>r?.wallet.names.some(({status:s})=>s==="PENDING")?400:6e4});return t?.wallet.names.map(({system:r,status:s,name:o})=>s==="FOUND"?n("span",{children:[n("bdi",{children:o})," ",n(E,{children:Ho[r]})]}):s==="UNAVAILABLE"&&n("span",{class:"faint",children:[Ho[r]," did not answer."]}))}var sl=qn(()=>import("./page-PTLEXQP6.js"));function ol(){throw new ue("There is no such page.")}function al(){let{keyProject:e}=O();return e?n($o,{project:e}):n(Po,{})}function il(){return n(Ln,{onRouteChange:()=>document.querySelector("main")?.focus({preventScroll:!0}),children:[n(V,{path:"/",component:al}),n(V,{path:"/bills",component:co}),n(V,{path:"/alerts",component:ao}),n(V,{path:"/paymasters",component:Eo}),n(V,{path:"/paymasters/spend",component:Fo}),n(V,{path:"/paymasters/:chain/:id/:part?",component:_o}),n(V,{path:"/operations",component:vo}),n(V,{path:"/operations/:id",component:Do}),n(V,{path:"/bundles/:id",component:uo}),n(V,{path:"/deployments",component:So}),n(V,{path:"/wallets",component:Et,kind:"wallet"}),n(V,{path:"/wallets/:id",component:Ko}),n(V,{path:"/apps",component:Et,kind:"app"}),n(V,{path:"/apps/:chain/:id",component:gn,kind:"app"}),n(V,{path:"/factories",component:Et,kind:"factory"}),n(V,{path:"/factories/:chain/:id",component:gn,kind:"factory"}),n(V,{path:"/bundlers",component:Et,kind:"bundler"}),n(V,{path:"/bundlers/reverted",component:Io}),n(V,{path:"/bundlers/:chain/:id",component:gn,kind:"bundler"}),n(V,{path:"/search",component:Vo}),n(V,{path:"/sql",component:sl}),n(V,{default:!0,component:ol})]})}function ll({children:e}){let{url:t,path:r}=ae(),[s,o]=fr();return z(o,[t]),s?n(g,{children:[n(N,{title:s instanceof ue?"This link does not work":"This page could not be shown"}),n("p",{class:"notice",role:"alert",children:[Ut(s)," ",t===r?n("a",{href:"/",children:"Go to the overview"}):n("a",{href:r,children:"Open the page without its choices"})]})]}):e}function cl(){let{chains:e,nameOf:t}=O(),r=e.filter(wt).map(o=>`${t(o.id)} by ${Fe(o.lagSeconds)}`),s=e.filter(bt).map(o=>`${t(o.id)}: ${ge(Ct(o))}`);return n(g,{children:[r.length>0&&n("p",{class:"notice alarm",role:"status",children:["The index is behind, so the newest operations are missing: ",r.join(", "),"."]}),s.length>0&&n("p",{class:"notice",role:"status",children:["History is still loading, so totals may be too low. Blocks stored on ",s.join(", "),"."]})]})}function ul(){let e=k(Qn,{},{everyMs:3e3,waitMs:8e3}),{data:t,error:r}=e,s=ae().path!=="/sql",o=n(ll,{children:n(il,{})});return s&&r instanceof We&&r.code==="UNAUTHENTICATED"?n("main",{id:"content",tabIndex:-1,children:n(gr,{title:"This opscope needs an API key",label:"API key",children:qt.isSet()?"That key was not accepted.":"Whoever runs it set one with --api-key."})}):(s&&!t&&(o=!r&&n("p",{class:"state",children:"Loading\u2026"})),s&&t?.chains.length===0&&(o=n("p",{class:"state",children:"Waiting for a node to answer. If this stays, see opscope's log, and check its --rpc."})),n(_n.Provider,{value:t??Mn,children:n("main",{id:"content",tabIndex:-1,class:s&&r?"stale":void 0,children:[s&&n(Gn,{asked:{...e,retry:()=>{gt.refetchQueries({type:"active"})}}}),n(cl,{}),o]})}))}function dl(){let{route:e}=ae(),t=!!k(Qn,{},{everyMs:!1,enabled:!1}).data?.keyProject,r=s=>{let o=wr(s);o&&t?e(o.length>42?`/operations/${encodeURIComponent(o)}`:Z("/operations",{sender:o})):o&&e(Z("/search",{q:o}))};return n(br,{kept:Z("",De()),isCustomer:t,children:n("form",{role:"search",onSubmit:r,children:n("input",{type:"search","aria-label":"Search",placeholder:t?"Operation or wallet":"Hash, address or name",maxLength:200})})})}function Go(){return n(Sn,{client:gt,children:n(nt,{scope:/^\/(?!playground)/,children:[n("a",{class:"skip",href:"#content",children:"Skip to the content"}),n(dl,{}),n(ul,{})]})})}mr(he(Go,{}),document.body);
