import{a as Et,b as hr,c as R,d as mr,e as be,f as Ae,g as fr,h as Ft,i as fn,j as ke,k as xe,l as ce,m as qe,n as ee,o as yn,p as ut,q as yr,r as Le,s as Nt,t as Bt}from"./chunk-KOLF7EYK.js";import{a as pr}from"./chunk-2MUTNIRT.js";import{a as it,b as fe,c as pn,d as g,e as or,f as ar,g as ye,h as oe,i as hn,j as z,k as lt,l as X,m as mn,n as ir,o as ge,p as lr,q as s,r as ur,t as cr,u as dr}from"./chunk-GZIC4LJK.js";import{a as Ro,c as Eo}from"./chunk-OOJM4CTU.js";var Fs=Ro((lc,Es)=>{"use strict";var sa=(function(){function e(n,r){if(typeof n!="function")throw new TypeError("DataLoader must be constructed with a function which accepts "+("Array<key> and returns Promise<Array<value>>, but got: "+n+"."));this._batchLoadFn=n,this._maxBatchSize=la(r),this._batchScheduleFn=ua(r),this._cacheKeyFn=ca(r),this._cacheMap=da(r),this._batch=null,this.name=pa(r)}var t=e.prototype;return t.load=function(r){if(r==null)throw new TypeError("The loader.load() function must be called with a value, "+("but got: "+String(r)+"."));var o=aa(this),a=this._cacheMap,i;if(a){i=this._cacheKeyFn(r);var u=a.get(i);if(u){var c=o.cacheHits||(o.cacheHits=[]);return new Promise(function(p){c.push(function(){p(u)})})}}o.keys.push(r);var l=new Promise(function(p,h){o.callbacks.push({resolve:p,reject:h})});return a&&a.set(i,l),l},t.loadMany=function(r){if(!Rs(r))throw new TypeError("The loader.loadMany() function must be called with Array<key> "+("but got: "+r+"."));for(var o=[],a=0;a<r.length;a++)o.push(this.load(r[a]).catch(function(i){return i}));return Promise.all(o)},t.clear=function(r){var o=this._cacheMap;if(o){var a=this._cacheKeyFn(r);o.delete(a)}return this},t.clearAll=function(){var r=this._cacheMap;return r&&r.clear(),this},t.prime=function(r,o){var a=this._cacheMap;if(a){var i=this._cacheKeyFn(r);if(a.get(i)===void 0){var u;o instanceof Error?(u=Promise.reject(o),u.catch(function(){})):u=Promise.resolve(o),a.set(i,u)}}return this},e})(),oa=typeof process=="object"&&typeof process.nextTick=="function"?function(e){_n||(_n=Promise.resolve()),_n.then(function(){process.nextTick(e)})}:typeof setImmediate=="function"?function(e){setImmediate(e)}:function(e){setTimeout(e)},_n;function aa(e){var t=e._batch;if(t!==null&&!t.hasDispatched&&t.keys.length<e._maxBatchSize)return t;var n={hasDispatched:!1,keys:[],callbacks:[]};return e._batch=n,e._batchScheduleFn(function(){ia(e,n)}),n}function ia(e,t){if(t.hasDispatched=!0,t.keys.length===0){Vn(t);return}var n;try{n=e._batchLoadFn(t.keys)}catch(r){return Wn(e,t,new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function "+("errored synchronously: "+String(r)+".")))}if(!n||typeof n.then!="function")return Wn(e,t,new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did "+("not return a Promise: "+String(n)+".")));n.then(function(r){if(!Rs(r))throw new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did "+("not return a Promise of an Array: "+String(r)+"."));if(r.length!==t.keys.length)throw new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did not return a Promise of an Array of the same length as the Array of keys."+(`

Keys:
`+String(t.keys))+(`

Values:
`+String(r)));Vn(t);for(var o=0;o<t.callbacks.length;o++){var a=r[o];a instanceof Error?t.callbacks[o].reject(a):t.callbacks[o].resolve(a)}}).catch(function(r){Wn(e,t,r)})}function Wn(e,t,n){Vn(t);for(var r=0;r<t.keys.length;r++)e.clear(t.keys[r]),t.callbacks[r].reject(n)}function Vn(e){if(e.cacheHits)for(var t=0;t<e.cacheHits.length;t++)e.cacheHits[t]()}function la(e){var t=!e||e.batch!==!1;if(!t)return 1;var n=e&&e.maxBatchSize;if(n===void 0)return 1/0;if(typeof n!="number"||n<1)throw new TypeError("maxBatchSize must be a positive number: "+n);return n}function ua(e){var t=e&&e.batchScheduleFn;if(t===void 0)return oa;if(typeof t!="function")throw new TypeError("batchScheduleFn must be a function: "+t);return t}function ca(e){var t=e&&e.cacheKeyFn;if(t===void 0)return function(n){return n};if(typeof t!="function")throw new TypeError("cacheKeyFn must be a function: "+t);return t}function da(e){var t=!e||e.cache!==!1;if(!t)return null;var n=e&&e.cacheMap;if(n===void 0)return new Map;if(n!==null){var r=["get","set","delete","clear"],o=r.filter(function(a){return n&&typeof n[a]!="function"});if(o.length!==0)throw new TypeError("Custom cacheMap missing methods: "+o.join(", "))}return n}function pa(e){return e&&e.name?e.name:null}function Rs(e){return typeof e=="object"&&e!==null&&typeof e.length=="number"&&(e.length===0||e.length>0&&Object.prototype.hasOwnProperty.call(e,e.length-1))}Es.exports=sa});var gn=ye(void 0),bn=e=>{let t=ge(gn);if(e)return e;if(!t)throw new Error("No QueryClient set, use QueryClientProvider to set one");return t},wn=({client:e,children:t})=>(z(()=>(e.mount(),()=>{e.unmount()}),[e]),s(gn.Provider,{value:e,children:t}));var Fo={setTimeout:(e,t)=>setTimeout(e,t),clearTimeout:e=>clearTimeout(e),setInterval:(e,t)=>setInterval(e,t),clearInterval:e=>clearInterval(e)},No=class{#e=Fo;#t=!1;setTimeoutProvider(e){this.#e=e}setTimeout(e,t){return this.#e.setTimeout(e,t)}clearTimeout(e){this.#e.clearTimeout(e)}setInterval(e,t){return this.#e.setInterval(e,t)}clearInterval(e){this.#e.clearInterval(e)}},$e=new No;function gr(e){setTimeout(e,0)}var kn=typeof window>"u"||"Deno"in globalThis;function H(){}function vr(e,t){return typeof e=="function"?e(t):e}function qt(e){return typeof e=="number"&&e>=0&&e!==1/0}function Lt(e,t){return Math.max(e+(t||0)-Date.now(),0)}function N(e,t){return typeof e=="function"?e(t):e}function Mt(e,t){let{type:n="all",exact:r,fetchStatus:o,predicate:a,queryKey:i,stale:u}=e;if(i){if(r){if(t.queryHash!==ct(i,t.options))return!1}else if(!Te(t.queryKey,i))return!1}if(n!=="all"){let c=t.isActive();if(n==="active"&&!c||n==="inactive"&&c)return!1}return!(typeof u=="boolean"&&t.isStale()!==u||o&&o!==t.state.fetchStatus||a&&!a(t))}function Ut(e,t){let{exact:n,status:r,predicate:o,mutationKey:a}=e;if(a){if(!t.options.mutationKey)return!1;if(n){if(Me(t.options.mutationKey)!==Me(a))return!1}else if(!Te(t.options.mutationKey,a))return!1}return!(r&&t.state.status!==r||o&&!o(t))}function ct(e,t){return(t?.queryKeyHashFn||Me)(e)}function Me(e){return JSON.stringify(e,(t,n)=>vn(n)?Object.keys(n).sort().reduce((r,o)=>(r[o]=n[o],r),{}):n)}function Te(e,t){if(e===t)return!0;if(typeof e!=typeof t)return!1;if(e&&t&&typeof e=="object"&&typeof t=="object"){if(Array.isArray(e)&&Array.isArray(t)){if(t.length>e.length)return!1;for(let r=0;r<t.length;r++)if(!Te(e[r],t[r]))return!1;return!0}let n=Object.keys(t);for(let r of n)if(!Te(e[r],t[r]))return!1;return!0}return!1}var kr=Object.prototype.hasOwnProperty;function $n(e,t,n=0){if(e===t)return e;if(n>500)return t;let r=br(e)&&br(t);if(!r&&!(vn(e)&&vn(t)))return t;let o=(r?e:Object.keys(e)).length,a=r?t:Object.keys(t),i=a.length,u=r?new Array(i):{},c=0;for(let l=0;l<i;l++){let p=r?l:a[l],h=e[p],d=t[p];if(h===d){u[p]=h,(r?l<o:kr.call(e,p))&&c++;continue}if(h===null||d===null||typeof h!="object"||typeof d!="object"){u[p]=d;continue}let y=$n(h,d,n+1);u[p]=y,y===h&&c++}return o===i&&c===o?e:u}function Qt(e,t){if(!t||Object.keys(e).length!==Object.keys(t).length)return!1;for(let n of Object.keys(e))if(!kr.call(t,n)||e[n]!==t[n])return!1;return!0}function br(e){return Array.isArray(e)&&e.length===Object.keys(e).length}function vn(e){if(!wr(e))return!1;let t=Object.getPrototypeOf(e),n=t?.constructor;if(n===void 0)return!0;if(typeof n!="function")return!1;let r=n.prototype;return!(!wr(r)||!r.hasOwnProperty("isPrototypeOf")||t!==Object.prototype)}function wr(e){return Object.prototype.toString.call(e)==="[object Object]"}function $r(e){return new Promise(t=>{$e.setTimeout(t,e)})}function dt(e,t,n){return typeof n.structuralSharing=="function"?n.structuralSharing(e,t):n.structuralSharing!==!1?$n(e,t):t}function Cn(e){return e}function Cr(e,t,n=0){let r=[...e,t];return n&&r.length>n?r.slice(-n):r}function Ir(e,t,n=0){let r=[t,...e];return n&&r.length>n?r.slice(0,n):r}var Ge=Symbol();function _t(e,t){return!e.queryFn&&t?.initialPromise?()=>t.initialPromise:!e.queryFn||e.queryFn===Ge?()=>Promise.reject(new Error(`Missing queryFn: '${e.queryHash}'`)):e.queryFn}function Wt(e,t){return typeof e=="function"?e(...t):!!e}var pt=Symbol();function Sr(e,t,n,r){let o=!1,a;return Object.defineProperties(e,{[pt]:{value:r},signal:{enumerable:!0,get:()=>(a??=t(),o||(o=!0,a.aborted?n():a.addEventListener("abort",n,{once:!0})),a)}}),e}var Bo=()=>kn,Ye=()=>Bo();var Ce=class{constructor(){this.listeners=new Set,this.subscribe=this.subscribe.bind(this)}subscribe(e){return this.listeners.add(e),this.onSubscribe(),()=>{this.listeners.delete(e),this.onUnsubscribe()}}hasListeners(){return this.listeners.size>0}onSubscribe(){}onUnsubscribe(){}};var qo=class extends Ce{#e;#t;#n;constructor(){super(),this.#n=e=>{if(typeof window<"u"&&window.addEventListener){let t=()=>e();return window.addEventListener("visibilitychange",t,!1),()=>{window.removeEventListener("visibilitychange",t)}}}}onSubscribe(){this.#t||this.setEventListener(this.#n)}onUnsubscribe(){this.hasListeners()||(this.#t?.(),this.#t=void 0)}setEventListener(e){this.#n=e,this.#t?.(),this.#t=e(t=>{typeof t=="boolean"?this.setFocused(t):this.onFocus()})}setFocused(e){this.#e!==e&&(this.#e=e,this.onFocus())}onFocus(){let e=this.isFocused();this.listeners.forEach(t=>{t(e)})}isFocused(){return typeof this.#e=="boolean"?this.#e:globalThis.document?.visibilityState!=="hidden"}},ze=new qo;var Or=gr;function Lo(){let e=[],t=0,n=u=>{u()},r=u=>{u()},o=Or,a=u=>{t?e.push(u):o(()=>{n(u)})},i=()=>{let u=e;e=[],u.length&&o(()=>{r(()=>{u.forEach(c=>{n(c)})})})};return{batch:u=>{let c;t++;try{c=u()}finally{t--,t||i()}return c},batchCalls:u=>(...c)=>{a(()=>{u(...c)})},schedule:a,setNotifyFunction:u=>{n=u},setBatchNotifyFunction:u=>{r=u},setScheduler:u=>{o=u}}}var q=Lo();var Mo=class extends Ce{#e=!0;#t;#n;constructor(){super(),this.#n=e=>{if(typeof window<"u"&&window.addEventListener){let t=()=>e(!0),n=()=>e(!1);return window.addEventListener("online",t,!1),window.addEventListener("offline",n,!1),()=>{window.removeEventListener("online",t),window.removeEventListener("offline",n)}}}}onSubscribe(){this.#t||this.setEventListener(this.#n)}onUnsubscribe(){this.hasListeners()||(this.#t?.(),this.#t=void 0)}setEventListener(e){this.#n=e,this.#t?.(),this.#t=e(this.setOnline.bind(this))}setOnline(e){this.#e!==e&&(this.#e=e,this.listeners.forEach(t=>{t(e)}))}isOnline(){return this.#e}},Je=new Mo;function Uo(e){return Math.min(1e3*2**e,3e4)}function In(e){return(e??"online")==="online"?Je.isOnline():!0}var Vt=class extends Error{constructor(e){super("CancelledError"),this.revert=e?.revert,this.silent=e?.silent}};function Ht(e){let t=!1,n=0,r,o="pending",a,i,u=new Promise((f,m)=>{a=f,i=m});u.catch(H);let c=()=>o!=="pending",l=f=>{if(!c()){let m=new Vt(f);k(m),e.onCancel?.(m)}},p=()=>{t=!0},h=()=>{t=!1},d=()=>ze.isFocused()&&(e.networkMode==="always"||Je.isOnline())&&e.canRun(),y=()=>In(e.networkMode)&&e.canRun(),b=f=>{c()||(r?.(),o="resolved",a(f))},k=f=>{c()||(r?.(),o="rejected",i(f))},O=f=>new Promise(m=>{r=$=>{(c()||f())&&m($)},e.onPause?.()}).then(()=>{r=void 0,c()||e.onContinue?.()}),S=()=>{if(c())return;let f,m=n===0?e.initialPromise:void 0;try{f=m??e.fn()}catch($){f=Promise.reject($)}Promise.resolve(f).then(b).catch($=>{if(c())return;let C=e.retry??(Ye()?0:3),w=e.retryDelay??Uo,x=typeof w=="function"?w(n,$):w,re=C===!0||typeof C=="number"&&n<C||typeof C=="function"&&C(n,$);if(t||!re){k($);return}n++,e.onFail?.(n,$),$r(x).then(()=>c()||d()?void 0:O(d)).then(()=>{t?k($):S()})})};return{promise:u,status:()=>o,cancel:l,continue:()=>(r?.(),u),cancelRetry:p,continueRetry:h,canStart:y,start:()=>(y()?S():O(y).then(S),u)}}var Kt=class{#e;destroy(){this.clearGcTimeout()}scheduleGc(){this.clearGcTimeout(),qt(this.gcTime)&&(this.#e=$e.setTimeout(()=>{this.optionalRemove()},this.gcTime))}updateGcTime(e){this.gcTime=Math.max(this.gcTime||0,e??(Ye()?1/0:3e5))}clearGcTimeout(){this.#e!==void 0&&($e.clearTimeout(this.#e),this.#e=void 0)}};function Pr(e){return{onFetch:(t,n)=>{let r=t.options,o=t.fetchOptions?.meta?.fetchMore?.direction,a=t.state.data?.pages||[],i=t.state.data?.pageParams||[],u={pages:[],pageParams:[]},c=0,l=async()=>{let p=!1,h=t,d=k=>{Sr(k,()=>t.signal,()=>p=!0,h[pt])},y=_t(t.options,t.fetchOptions),b=async(k,O,S)=>{if(p)return Promise.reject(t.signal.reason);if(O==null&&k.pages.length)return Promise.resolve(k);let m=(()=>{let x={client:t.client,queryKey:t.queryKey,pageParam:O,direction:S?"backward":"forward",meta:t.options.meta};return d(x),x})(),$=await y(m),{maxPages:C}=t.options,w=S?Ir:Cr;return{pages:w(k.pages,$,C),pageParams:w(k.pageParams,O,C)}};if(o&&a.length){let k=o==="backward",O=k?Qo:Dr,S={pages:a,pageParams:i};u=await b(S,O(r,S),k)}else{let k=e??a.length;do{let O=c===0?i[0]===void 0?r.initialPageParam:i[0]:Dr(r,u);if(c>0&&O==null)break;u=await b(u,O),c++}while(c<k)}return u};t.options.persister?t.fetchFn=()=>t.options.persister?.(l,{client:t.client,queryKey:t.queryKey,meta:t.options.meta,signal:t.signal},n):t.fetchFn=l}}}function Dr(e,{pages:t,pageParams:n}){let r=t.length-1;return t.length>0?e.getNextPageParam(t[r],t,n[r],n):void 0}function Qo(e,{pages:t,pageParams:n}){return t.length>0?e.getPreviousPageParam?.(t[0],t,n[0],n):void 0}var Tr=class extends Kt{#e;#t;#n;#r;#o;#s;#a;#l;#u;constructor(e){super(),this.#u=!1,this.#l=e.defaultOptions,this.setOptions(e.options),this.observers=[],this.#o=e.client,this.#r=this.#o.getQueryCache(),this.queryKey=e.queryKey,this.queryHash=e.queryHash,this.#t=xr(this.options),this.state=e.state??this.#t,this.scheduleGc()}get meta(){return this.options.meta}get queryType(){return this.#e}get promise(){return this.#s?.promise}setOptions(e){if(this.options={...this.#l,...e},e?._type&&(this.#e=e._type),this.updateGcTime(this.options.gcTime),this.state&&this.state.data===void 0){let t=xr(this.options);t.data!==void 0&&(this.setState(Ar(t.data,t.dataUpdatedAt)),this.#t=t)}}optionalRemove(){!this.observers.length&&this.state.fetchStatus==="idle"&&this.#r.remove(this)}setData(e,t){let n=dt(this.state.data,e,this.options);return this.#i({data:n,type:"success",dataUpdatedAt:t?.updatedAt,manual:t?.manual}),n}setState(e){this.#i({type:"setState",state:e})}cancel(e){let t=this.#s?.promise;return this.#s?.cancel(e),t?t.then(H).catch(H):Promise.resolve()}destroy(){super.destroy(),this.cancel({silent:!0})}get resetState(){return this.#t}reset(){this.destroy(),this.setState(this.resetState)}isActive(){return this.observers.some(e=>N(e.options.enabled,this)!==!1)}isDisabled(){return this.getObserversCount()>0?!this.isActive():this.options.queryFn===Ge||!this.isFetched()}isFetched(){return this.state.dataUpdateCount+this.state.errorUpdateCount>0}isStatic(){return this.state.data===void 0?!1:this.getObserversCount()>0?this.observers.some(e=>N(e.options.staleTime,this)==="static"):!1}isStale(){return this.getObserversCount()>0?this.observers.some(e=>e.getCurrentResult().isStale):this.state.data===void 0||this.state.isInvalidated}isStaleByTime(e=0){return this.state.data===void 0?!0:e==="static"?!1:this.state.isInvalidated?!0:!Lt(this.state.dataUpdatedAt,e)}onFocus(){this.observers.find(e=>e.shouldFetchOnWindowFocus())?.refetch({cancelRefetch:!1}),this.#s?.continue()}onOnline(){this.observers.find(e=>e.shouldFetchOnReconnect())?.refetch({cancelRefetch:!1}),this.#s?.continue()}addObserver(e){this.observers.includes(e)||(this.observers.push(e),this.clearGcTimeout(),this.#r.notify({type:"observerAdded",query:this,observer:e}))}removeObserver(e){let t=this.observers.indexOf(e);t!==-1&&(this.observers.splice(t,1),this.observers.length||(this.#s&&(this.#u||this.state.fetchStatus==="paused"&&this.state.status==="pending"?this.#s.cancel({revert:!0}):this.#s.cancelRetry()),this.scheduleGc()),this.#r.notify({type:"observerRemoved",query:this,observer:e}))}getObserversCount(){return this.observers.length}invalidate(){this.state.isInvalidated||this.#i({type:"invalidate"})}async fetch(e,t){if(this.state.fetchStatus!=="idle"&&this.#s?.status()!=="rejected"){if(this.state.data!==void 0&&t?.cancelRefetch)this.cancel({silent:!0});else if(this.#s&&this.#a)return this.#s.continueRetry(),this.#a}if(e&&this.setOptions(e),!this.options.queryFn){let l=this.observers.find(p=>p.options.queryFn);l&&this.setOptions(l.options)}let n=new AbortController,r=l=>{Object.defineProperties(l,{[pt]:{value:n.signal,enumerable:!0},signal:{enumerable:!0,get:()=>(this.#u=!0,n.signal)}})},o=()=>{let l=_t(this.options,t),h=(()=>{let d={client:this.#o,queryKey:this.queryKey,meta:this.meta};return r(d),d})();return this.#u=!1,this.options.persister?this.options.persister(l,h,this):l(h)},i=(()=>{let l={fetchOptions:t,options:this.options,queryKey:this.queryKey,client:this.#o,state:this.state,fetchFn:o};return r(l),l})();(this.#e==="infinite"?Pr(this.options.pages):this.options.behavior)?.onFetch(i,this),this.#n=this.state,(this.state.fetchStatus==="idle"||this.state.fetchMeta!==i.fetchOptions?.meta)&&this.#i({type:"fetch",meta:i.fetchOptions?.meta});let u=this.#s=Ht({initialPromise:t?.initialPromise,fn:i.fetchFn,onCancel:l=>{l instanceof Vt&&l.revert&&this.setState({...this.#n,fetchStatus:"idle"}),n.abort()},onFail:(l,p)=>{this.#i({type:"failed",failureCount:l,error:p})},onPause:()=>{this.#i({type:"pause"})},onContinue:()=>{this.#i({type:"continue"})},retry:i.options.retry,retryDelay:i.options.retryDelay,networkMode:i.options.networkMode,canRun:()=>!0}),c=(async()=>{try{let l=await u.promise;if(l===void 0)throw new Error(`${this.queryHash} data is undefined`);return this.setData(l),this.#r.config.onSuccess?.(l,this),this.#r.config.onSettled?.(l,this.state.error,this),l}catch(l){if(l instanceof Vt){if(l.silent){if(this.#s!==u&&this.#a)return this.#a;throw l}else if(l.revert){if(this.state.data===void 0)throw l;return this.state.data}}throw this.#i({type:"error",error:l}),this.#r.config.onError?.(l,this),this.#r.config.onSettled?.(this.state.data,l,this),l}finally{this.#s===u&&(this.#s=void 0,this.#a=void 0),this.scheduleGc()}})();return this.#a=c,u.start(),c}#i(e){let t=n=>{switch(e.type){case"failed":return{...n,fetchFailureCount:e.failureCount,fetchFailureReason:e.error};case"pause":return{...n,fetchStatus:"paused"};case"continue":return{...n,fetchStatus:"fetching"};case"fetch":return{...n,...Sn(n.data,this.options),fetchMeta:e.meta??null};case"success":let r={...n,...Ar(e.data,e.dataUpdatedAt),dataUpdateCount:n.dataUpdateCount+1,...!e.manual&&{fetchStatus:"idle",fetchFailureCount:0,fetchFailureReason:null}};return this.#n=e.manual?r:void 0,r;case"error":let o=e.error;return{...n,error:o,errorUpdateCount:n.errorUpdateCount+1,errorUpdatedAt:Date.now(),fetchFailureCount:n.fetchFailureCount+1,fetchFailureReason:o,fetchStatus:"idle",status:"error",isInvalidated:!0};case"invalidate":return{...n,isInvalidated:!0};case"setState":return{...n,...e.state}}};this.state=t(this.state),q.batch(()=>{this.observers.slice().forEach(n=>{n.onQueryUpdate()}),this.#r.notify({query:this,type:"updated",action:e})})}};function Sn(e,t){return{fetchFailureCount:0,fetchFailureReason:null,fetchStatus:In(t.networkMode)?"fetching":"paused",...e===void 0&&{error:null,status:"pending"}}}function Ar(e,t){return{data:e,dataUpdatedAt:t??Date.now(),error:null,isInvalidated:!1,status:"success"}}function xr(e){let t=typeof e.initialData=="function"?e.initialData():e.initialData,n=t!==void 0,r=n?typeof e.initialDataUpdatedAt=="function"?e.initialDataUpdatedAt():e.initialDataUpdatedAt:0;return{data:t,dataUpdateCount:0,dataUpdatedAt:n?r??Date.now():0,error:null,errorUpdateCount:0,errorUpdatedAt:0,fetchFailureCount:0,fetchFailureReason:null,fetchMeta:null,isInvalidated:!1,status:n?"success":"pending",fetchStatus:"idle"}}var Dn=class extends Ce{#e;#t=void 0;#n=void 0;#r=void 0;#o;#s;#a;#l;#u;#i;#d;#p;#c;#m=new Set;constructor(e,t){super(),this.options=t,this.#e=e,this.#a=null,this.bindMethods(),this.setOptions(t)}bindMethods(){this.refetch=this.refetch.bind(this)}onSubscribe(){this.listeners.size===1&&(this.#t.addObserver(this),Rr(this.#t,this.options)?this.#h():this.updateResult(),this.#w())}onUnsubscribe(){this.hasListeners()||this.destroy()}shouldFetchOnReconnect(){return On(this.#t,this.options,this.options.refetchOnReconnect)}shouldFetchOnWindowFocus(){return On(this.#t,this.options,this.options.refetchOnWindowFocus)}destroy(){this.listeners=new Set,this.#v(),this.#k(),this.#t.removeObserver(this)}setOptions(e){let t=this.options,n=this.#t;if(this.options=this.#e.defaultQueryOptions(e),this.options.enabled!==void 0&&typeof this.options.enabled!="boolean"&&typeof this.options.enabled!="function"&&typeof N(this.options.enabled,this.#t)!="boolean")throw new Error("Expected enabled to be a boolean or a callback that returns a boolean");this.#$(),this.#t.setOptions(this.options),t._defaulted&&!Qt(this.options,t)&&this.#e.getQueryCache().notify({type:"observerOptionsUpdated",query:this.#t,observer:this});let r=this.hasListeners();r&&Er(this.#t,n,this.options,t)&&this.#h(),this.updateResult(),r&&(this.#t!==n||N(this.options.enabled,this.#t)!==N(t.enabled,this.#t)||N(this.options.staleTime,this.#t)!==N(t.staleTime,this.#t))&&this.#y();let o=this.#g();r&&(this.#t!==n||N(this.options.enabled,this.#t)!==N(t.enabled,this.#t)||o!==this.#c)&&this.#b(o)}getOptimisticResult(e){let t=this.#e.getQueryCache().build(this.#e,e),n=this.createResult(t,e);return Qt(this.getCurrentResult(),n)||(this.#r=n,this.#s=this.options,this.#o=this.#t.state),n}getCurrentResult(){return this.#r}trackResult(e,t){return new Proxy(e,{get:(n,r)=>(this.trackProp(r),t?.(r),Reflect.get(n,r))})}trackProp(e){this.#m.add(e)}getCurrentQuery(){return this.#t}refetch({...e}={}){return this.fetch({...e})}fetchOptimistic(e){let t=this.#e.defaultQueryOptions(e),n=this.#e.getQueryCache().build(this.#e,t),r=()=>{},o,a=new Promise(i=>{o=i,r=this.#e.getQueryCache().subscribe(u=>{u.type==="updated"&&u.query.queryHash===n.queryHash&&n.state.data!==void 0&&(r(),i(this.createResult(n,t)))})});return Promise.race([n.fetch(t).then(()=>{let i=this.createResult(n,t);return o?.(i),i}).finally(()=>{r()}),a])}fetch(e){return this.#h({...e,cancelRefetch:e.cancelRefetch??!0}).then(()=>(this.updateResult(),this.#r))}#h(e){this.#$();let t=this.#t.fetch(this.options,e);return e?.throwOnError||(t=t.catch(H)),t}#f(e){return!Ye()&&N(this.options.enabled,this.#t)!==!1&&qt(e)}#y(){this.#v();let e=N(this.options.staleTime,this.#t);if(this.#r.isStale||!this.#f(e))return;let t=Lt(this.#r.dataUpdatedAt,e)+1;this.#d=$e.setTimeout(()=>{this.#r.isStale||this.updateResult()},t)}#g(){return N(this.options.refetchInterval,this.#t)??!1}#b(e){this.#k(),this.#c=e,!(this.#c===0||!this.#f(this.#c))&&(this.#p=$e.setInterval(()=>{(this.options.refetchIntervalInBackground||ze.isFocused())&&this.#h()},this.#c))}#w(){this.#y(),this.#b(this.#g())}#v(){this.#d!==void 0&&($e.clearTimeout(this.#d),this.#d=void 0)}#k(){this.#p!==void 0&&($e.clearInterval(this.#p),this.#p=void 0)}createResult(e,t){let n=this.#t,r=this.options,o=this.#r,a=this.#o,i=this.#s,u=e!==n?e.state:this.#n,{state:c}=e,l={...c},p=!1,h;if(t._optimisticResults){let C=this.hasListeners(),w=!C&&Rr(e,t),x=C&&Er(e,n,t,r);(w||x)&&(l={...l,...Sn(c.data,e.options)}),t._optimisticResults==="isRestoring"&&(l.fetchStatus="idle")}let{error:d,errorUpdatedAt:y,status:b}=l;h=l.data;let k=!1;if(t.placeholderData!==void 0&&h===void 0&&b==="pending"){let C;o?.isPlaceholderData&&t.placeholderData===i?.placeholderData?(C=o.data,k=!0):C=typeof t.placeholderData=="function"?t.placeholderData(this.#i?.state.data,this.#i):t.placeholderData,C!==void 0&&(b="success",h=dt(o?.data,C,t),p=!0)}if(t.select&&h!==void 0&&!k)if(o&&h===a?.data&&t.select===this.#l)h=this.#u;else try{this.#l=t.select,h=t.select(h),h=dt(o?.data,h,t),this.#u=h,this.#a=null}catch(C){this.#a=C}else h===void 0&&(this.#a=null);this.#a&&(d=this.#a,h=this.#u,y=o?.error===d?o.errorUpdatedAt:Date.now(),b="error",p=!1);let O=l.fetchStatus==="fetching",S=b==="pending",f=b==="error",m=S&&O,$=h!==void 0;return{status:b,fetchStatus:l.fetchStatus,isPending:S,isSuccess:b==="success",isError:f,isInitialLoading:m,isLoading:m,data:h,dataUpdatedAt:l.dataUpdatedAt,error:d,errorUpdatedAt:y,failureCount:l.fetchFailureCount,failureReason:l.fetchFailureReason,errorUpdateCount:l.errorUpdateCount,isFetched:e.isFetched(),isFetchedAfterMount:l.dataUpdateCount>u.dataUpdateCount||l.errorUpdateCount>u.errorUpdateCount,isFetching:O,isRefetching:O&&!S,isLoadingError:f&&!$,isPaused:l.fetchStatus==="paused",isPlaceholderData:p,isRefetchError:f&&$,isStale:Pn(e,t),refetch:this.refetch,isEnabled:N(t.enabled,e)!==!1}}updateResult(){let e=this.#r,t=this.createResult(this.#t,this.options);if(this.#o=this.#t.state,this.#s=this.options,this.#o.data!==void 0&&(this.#i=this.#t),Qt(t,e))return;this.#r=t;let r=(()=>{if(!e)return!0;let{notifyOnChangeProps:o}=this.options,a=typeof o=="function"?o():o;if(a==="all"||!a&&!this.#m.size||this.options.throwOnError&&this.#r.error!==e.error)return!0;for(let i of a??this.#m)if(this.#r[i]!==e[i])return!0;return!1})();q.batch(()=>{r&&this.listeners.forEach(o=>{o(this.#r)}),this.#e.getQueryCache().notify({query:this.#t,type:"observerResultsUpdated"})})}#$(){let e=this.#e.getQueryCache().build(this.#e,this.options);if(e===this.#t)return;let t=this.#t;this.#t=e,this.#n=e.state,this.hasListeners()&&(t?.removeObserver(this),e.addObserver(this))}onQueryUpdate(){this.updateResult(),this.hasListeners()&&this.#w()}};function _o(e,t){return N(t.enabled,e)!==!1&&e.state.data===void 0&&!(e.state.status==="error"&&N(t.retryOnMount,e)===!1)}function Rr(e,t){return _o(e,t)||e.state.data!==void 0&&On(e,t,t.refetchOnMount)}function On(e,t,n){if(N(t.enabled,e)!==!1&&N(t.staleTime,e)!=="static"){let r=N(n,e);return r==="always"||r!==!1&&Pn(e,t)}return!1}function Er(e,t,n,r){return(e!==t||N(r.enabled,e)===!1)&&(!n.suspense||e.state.status!=="error")&&Pn(e,n)}function Pn(e,t){return N(t.enabled,e)!==!1&&e.isStaleByTime(N(t.staleTime,e))}var Fr=class extends Kt{#e;#t;#n;#r;constructor(e){super(),this.#e=e.client,this.mutationId=e.mutationId,this.#n=e.mutationCache,this.#t=[],this.state=e.state||Wo(),this.setOptions(e.options),this.scheduleGc()}setOptions(e){this.options=e,this.updateGcTime(this.options.gcTime)}get meta(){return this.options.meta}addObserver(e){this.#t.includes(e)||(this.#t.push(e),this.clearGcTimeout(),this.#n.notify({type:"observerAdded",mutation:this,observer:e}))}removeObserver(e){this.#t=this.#t.filter(t=>t!==e),this.scheduleGc(),this.#n.notify({type:"observerRemoved",mutation:this,observer:e})}optionalRemove(){this.#t.length||(this.state.status==="pending"?this.scheduleGc():this.#n.remove(this))}continue(){return this.#r?.continue()??(this.state.status==="pending"?this.execute(this.state.variables):Promise.resolve())}async execute(e){let t=()=>{this.#o({type:"continue"})},n={client:this.#e,meta:this.options.meta,mutationKey:this.options.mutationKey},r=this.#r=Ht({fn:()=>this.options.mutationFn?this.options.mutationFn(e,n):Promise.reject(new Error("No mutationFn found")),onFail:(i,u)=>{this.#o({type:"failed",failureCount:i,error:u})},onPause:()=>{this.#o({type:"pause"})},onContinue:t,retry:this.options.retry??0,retryDelay:this.options.retryDelay,networkMode:this.options.networkMode,canRun:()=>this.#n.canRun(this)}),o=this.state.status==="pending",a=!r.canStart();try{if(o)t();else{this.#o({type:"pending",variables:e,isPaused:a}),this.#n.config.onMutate&&await this.#n.config.onMutate(e,this,n);let u=await this.options.onMutate?.(e,n);u!==this.state.context&&this.#o({type:"pending",context:u,variables:e,isPaused:a})}this.state.isPaused&&r.canStart()&&t();let i=await r.start();return await this.#n.config.onSuccess?.(i,e,this.state.context,this,n),await this.options.onSuccess?.(i,e,this.state.context,n),await this.#n.config.onSettled?.(i,null,this.state.variables,this.state.context,this,n),await this.options.onSettled?.(i,null,e,this.state.context,n),this.#o({type:"success",data:i}),i}catch(i){try{await this.#n.config.onError?.(i,e,this.state.context,this,n)}catch(u){Promise.reject(u)}try{await this.options.onError?.(i,e,this.state.context,n)}catch(u){Promise.reject(u)}try{await this.#n.config.onSettled?.(void 0,i,this.state.variables,this.state.context,this,n)}catch(u){Promise.reject(u)}try{await this.options.onSettled?.(void 0,i,e,this.state.context,n)}catch(u){Promise.reject(u)}throw this.#o({type:"error",error:i}),i}finally{this.#r===r&&(this.#r=void 0),this.#n.runNext(this)}}#o(e){let t=n=>{switch(e.type){case"failed":return{...n,failureCount:e.failureCount,failureReason:e.error};case"pause":return{...n,isPaused:!0};case"continue":return{...n,isPaused:!1};case"pending":return{...n,context:e.context,data:void 0,failureCount:0,failureReason:null,error:null,isPaused:e.isPaused,status:"pending",variables:e.variables,submittedAt:Date.now()};case"success":return{...n,data:e.data,failureCount:0,failureReason:null,error:null,status:"success",isPaused:!1};case"error":return{...n,data:void 0,error:e.error,failureCount:n.failureCount+1,failureReason:e.error,isPaused:!1,status:"error"}}};this.state=t(this.state),q.batch(()=>{this.#t.forEach(n=>{n.onMutationUpdate(e)}),this.#n.notify({mutation:this,type:"updated",action:e})})}};function Wo(){return{context:void 0,data:void 0,error:null,failureCount:0,failureReason:null,isPaused:!1,status:"idle",variables:void 0,submittedAt:0}}var Nr=class extends Ce{#e;#t;#n;constructor(e={}){super(),this.config=e,this.#e=new Set,this.#t=new Map,this.#n=0}build(e,t,n){let r=new Fr({client:e,mutationCache:this,mutationId:++this.#n,options:e.defaultMutationOptions(t),state:n});return this.add(r),r}add(e){this.#e.add(e);let t=jt(e);if(typeof t=="string"){let n=this.#t.get(t);n?n.push(e):this.#t.set(t,[e])}this.notify({type:"added",mutation:e})}remove(e){if(this.#e.delete(e)){let t=jt(e);if(typeof t=="string"){let n=this.#t.get(t);if(n)if(n.length>1){let r=n.indexOf(e);r!==-1&&n.splice(r,1)}else n[0]===e&&this.#t.delete(t)}}this.notify({type:"removed",mutation:e})}canRun(e){let t=jt(e);if(typeof t=="string"){let n=this.#t.get(t)?.find(r=>r.state.status==="pending");return!n||n===e}else return!0}runNext(e){let t=jt(e);return typeof t=="string"?this.#t.get(t)?.find(n=>n!==e&&n.state.isPaused)?.continue()??Promise.resolve():Promise.resolve()}clear(){q.batch(()=>{let e=this.getAll();this.#e.clear(),this.#t.clear(),e.forEach(t=>{this.notify({type:"removed",mutation:t})})})}getAll(){return Array.from(this.#e)}find(e){let t={exact:!0,...e};return this.getAll().find(n=>Ut(t,n))}findAll(e={}){return this.getAll().filter(t=>Ut(e,t))}notify(e){q.batch(()=>{this.listeners.forEach(t=>{t(e)})})}resumePausedMutations(){let e=this.getAll().filter(t=>t.state.isPaused);return q.batch(()=>Promise.all(e.map(t=>t.continue().catch(H))))}};function jt(e){return e.options.scope?.id}var Br=class extends Ce{#e;constructor(e={}){super(),this.config=e,this.#e=new Map}build(e,t,n){let r=t.queryKey,o=t.queryHash??ct(r,t),a=this.get(o);return a||(a=new Tr({client:e,queryKey:r,queryHash:o,options:e.defaultQueryOptions(t),state:n,defaultOptions:e.getQueryDefaults(r)}),this.add(a)),a}add(e){this.#e.has(e.queryHash)||(this.#e.set(e.queryHash,e),this.notify({type:"added",query:e}))}remove(e){this.#e.get(e.queryHash)===e&&(e.destroy(),this.#e.delete(e.queryHash),this.notify({type:"removed",query:e}))}clear(){q.batch(()=>{this.getAll().forEach(e=>{this.remove(e)})})}get(e){return this.#e.get(e)}getAll(){return[...this.#e.values()]}find(e){let t={exact:!0,...e};return this.getAll().find(n=>Mt(t,n))}findAll(e={}){let t=this.getAll();return Object.keys(e).length>0?t.filter(n=>Mt(e,n)):t}notify(e){q.batch(()=>{this.listeners.forEach(t=>{t(e)})})}onFocus(){q.batch(()=>{this.getAll().forEach(e=>{e.onFocus()})})}onOnline(){q.batch(()=>{this.getAll().forEach(e=>{e.onOnline()})})}};var An=class{#e;#t;#n;#r;#o;#s;#a;#l;constructor(e={}){this.#e=e.queryCache||new Br,this.#t=e.mutationCache||new Nr,this.#n=e.defaultOptions||{},this.#r=new Map,this.#o=new Map,this.#s=0}mount(){this.#s++,this.#s===1&&(this.#a=ze.subscribe(async e=>{e&&(await this.resumePausedMutations(),this.#e.onFocus())}),this.#l=Je.subscribe(async e=>{e&&(await this.resumePausedMutations(),this.#e.onOnline())}))}unmount(){this.#s--,this.#s===0&&(this.#a?.(),this.#a=void 0,this.#l?.(),this.#l=void 0)}isFetching(e){return this.#e.findAll({...e,fetchStatus:"fetching"}).length}isMutating(e){return this.#t.findAll({...e,status:"pending"}).length}getQueryData(e){let t=this.defaultQueryOptions({queryKey:e});return this.#e.get(t.queryHash)?.state.data}ensureQueryData(e){let t=this.defaultQueryOptions(e),n=this.#e.build(this,t),r=n.state.data;return r===void 0?this.fetchQuery(e):(e.revalidateIfStale&&n.isStaleByTime(N(t.staleTime,n))&&this.prefetchQuery(t),Promise.resolve(r))}getQueriesData(e){return this.#e.findAll(e).map(({queryKey:t,state:n})=>[t,n.data])}setQueryData(e,t,n){let r=this.defaultQueryOptions({queryKey:e}),o=this.#e.get(r.queryHash)?.state.data,a=vr(t,o);if(a!==void 0)return this.#e.build(this,r).setData(a,{...n,manual:!0})}setQueriesData(e,t,n){return q.batch(()=>this.#e.findAll(e).map(({queryKey:r})=>[r,this.setQueryData(r,t,n)]))}getQueryState(e){let t=this.defaultQueryOptions({queryKey:e});return this.#e.get(t.queryHash)?.state}removeQueries(e){let t=this.#e;q.batch(()=>{t.findAll(e).forEach(n=>{t.remove(n)})})}resetQueries(e,t){let n=this.#e;return q.batch(()=>{let r=n.findAll(e),o=new Set(r);return r.forEach(a=>{a.reset()}),this.refetchQueries({type:"active",predicate:a=>o.has(a)},t)})}cancelQueries(e,t={}){let n={revert:!0,...t},r=q.batch(()=>this.#e.findAll(e).map(o=>o.cancel(n)));return Promise.all(r).then(H).catch(H)}invalidateQueries(e,t={}){return q.batch(()=>(this.#e.findAll(e).forEach(n=>{n.invalidate()}),e?.refetchType==="none"?Promise.resolve():this.refetchQueries({...e,type:e?.refetchType??e?.type??"active"},t)))}refetchQueries(e,t={}){let n={...t,cancelRefetch:t.cancelRefetch??!0},r=q.batch(()=>this.#e.findAll(e).filter(o=>!o.isDisabled()&&!o.isStatic()).map(o=>{let a=o.fetch(void 0,n),i=o.state.fetchStatus==="paused";return(!n.throwOnError||i)&&(a=a.catch(H)),i?Promise.resolve():a}));return Promise.all(r).then(H)}async query(e){let t=this.defaultQueryOptions(e);t.retry===void 0&&(t.retry=!1);let n=this.#e.build(this,t),r=n.isStaleByTime(N(t.staleTime,n))?await n.fetch(t):n.state.data,o=t.select;return o?o(r):r}fetchQuery(e){let t=this.defaultQueryOptions(e);t.retry===void 0&&(t.retry=!1);let n=this.#e.build(this,t);return n.isStaleByTime(N(t.staleTime,n))?n.fetch(t):Promise.resolve(n.state.data)}prefetchQuery(e){return this.fetchQuery(e).then(H).catch(H)}infiniteQuery(e){return e._type="infinite",this.query(e)}fetchInfiniteQuery(e){return e._type="infinite",this.fetchQuery(e)}prefetchInfiniteQuery(e){return this.fetchInfiniteQuery(e).then(H).catch(H)}ensureInfiniteQueryData(e){return e._type="infinite",this.ensureQueryData(e)}resumePausedMutations(){return Je.isOnline()?this.#t.resumePausedMutations():Promise.resolve()}getQueryCache(){return this.#e}getMutationCache(){return this.#t}getDefaultOptions(){return this.#n}setDefaultOptions(e){this.#n=e}setQueryDefaults(e,t){this.#r.set(Me(e),{queryKey:e,defaultOptions:t})}getQueryDefaults(e){let t=[...this.#r.values()],n={};return t.forEach(r=>{Te(e,r.queryKey)&&Object.assign(n,r.defaultOptions)}),n}setMutationDefaults(e,t){this.#o.set(Me(e),{mutationKey:e,defaultOptions:t})}getMutationDefaults(e){let t=[...this.#o.values()],n={};return t.forEach(r=>{Te(e,r.mutationKey)&&Object.assign(n,r.defaultOptions)}),n}defaultQueryOptions(e){if(e._defaulted)return e;let t={...this.#n.queries,...this.getQueryDefaults(e.queryKey),...e,_defaulted:!0};return t.queryHash||(t.queryHash=ct(t.queryKey,t)),t.refetchOnReconnect===void 0&&(t.refetchOnReconnect=t.networkMode!=="always"),t.throwOnError===void 0&&(t.throwOnError=!!t.suspense),!t.networkMode&&t.persister&&(t.networkMode="offlineFirst"),t.queryFn===Ge&&(t.enabled=!1),t}defaultMutationOptions(e){return e?._defaulted?e:{...this.#n.mutations,...e?.mutationKey&&this.getMutationDefaults(e.mutationKey),...e,_defaulted:!0}}clear(){this.#e.clear(),this.#t.clear()}};var qr=ye(!1),Lr=()=>ge(qr),ou=qr.Provider;function Vo(){let e=!1;return{clearReset:()=>{e=!1},reset:()=>{e=!0},isReset:()=>e}}var Ho=ye(Vo()),Mr=()=>ge(Ho);var Ur=(e,t,n)=>{let r=n?.state.status==="error"&&typeof e.throwOnError=="function"?Wt(e.throwOnError,[n.state.error,n]):e.throwOnError;(e.suspense||r)&&(t.isReset()||(e.retryOnMount=!1))},Qr=e=>{z(()=>{e.clearReset()},[e])},_r=({result:e,errorResetBoundary:t,throwOnError:n,query:r,suspense:o})=>e.isError&&!t.isReset()&&!e.isFetching&&r&&(o&&e.data===void 0||Wt(n,[e.error,r]));var Wr=e=>{if(e.suspense){let n=o=>o==="static"?o:Math.max(o??1e3,1e3),r=e.staleTime;e.staleTime=typeof r=="function"?(...o)=>n(r(...o)):n(r),typeof e.gcTime=="number"&&(e.gcTime=Math.max(e.gcTime,1e3))}},Vr=(e,t)=>e?.suspense&&t.isPending,Hr=(e,t,n)=>t.fetchOptimistic(e).catch(()=>{n.clearReset()});function Kr(e,t){let n=t(),[{_instance:r},o]=oe({_instance:{_value:n,_getSnapshot:t}});return lt(()=>{r._value=n,r._getSnapshot=t,xn(r)&&o({_instance:r})},[e,n,t]),z(()=>(xn(r)&&o({_instance:r}),e(()=>{xn(r)&&o({_instance:r})})),[e]),n}function xn(e){let t=e._getSnapshot,n=e._value;try{let r=t();return!Object.is(n,r)}catch{return!0}}function jr(e,t,n){let r=Lr(),o=Mr(),a=bn(n),i=a.defaultQueryOptions(e),u=a.getQueryCache().get(i.queryHash),c=e.subscribed!==!1;i._optimisticResults=r?"isRestoring":c?"optimistic":void 0,Wr(i),Ur(i,o,u),Qr(o);let[l]=oe(()=>new t(a,i)),p=l.getOptimisticResult(i);z(()=>{l.setOptions(i)},[i,l]);let h=!r&&c;if(Kr(ir(d=>{let y=h?l.subscribe(q.batchCalls(d)):H;return l.updateResult(),y},[l,h]),()=>l.getCurrentResult()),Vr(i,p))throw Hr(i,l,o);if(_r({result:p,errorResetBoundary:o,throwOnError:i.throwOnError,query:u,suspense:i.suspense}))throw p.error;return i.notifyOnChangeProps?p:l.trackResult(p)}function ht(e,t){return jr(e,Dn,t)}var Gr=it.__b;it.__b=e=>{e.type&&e.type._forwarded&&e.ref&&(e.props.ref=e.ref,e.ref=null),Gr&&Gr(e)};function Tn(e){let t,n,r=()=>e().then(a=>n=a&&a.default||a),o=a=>{let[,i]=oe(0),u=X(n);if(t||(t=r()),n!==void 0)return fe(n,a);throw u.current||(u.current=t.then(()=>i(1))),t};return o.preload=()=>(t||(t=r()),t),o._forwarded=!0,o}var Yr=it.__e;it.__e=(e,t,n)=>{if(e&&e.then){let r=t;for(;r=r.__;)if(r.__c&&r.__c.__c)return t.__e==null&&(t.__c.__z=[n.__e],t.__e=n.__e,t.__k=n.__k),t.__k||(t.__k=[]),r.__c.__c(e,t)}Yr&&Yr(e,t,n)};var Ze,mt;function Ko(e){return!mt||(typeof mt=="string"?e.startsWith(mt):mt.test(e))}function jo(e,t){let n="";if(Ze=void 0,t&&t.type==="click"){if(t.ctrlKey||t.metaKey||t.altKey||t.shiftKey||t.button!==0)return e;let r=t.composedPath().find(a=>a.nodeName=="A"&&a.href),o=r&&r.getAttribute("href");if(!r||r.origin!=location.origin||/^#/.test(o)||!/^(_?self)?$/i.test(r.target)||!Ko(o)||r.download)return e;Ze=!0,t.preventDefault(),n=r.href.replace(location.origin,"")}else t&&t.url?(Ze=!t.replace,n=t.url):n=location.pathname+location.search;return Ze===!0?history.pushState(null,"",n):Ze===!1&&history.replaceState(null,"",n),n}var Go=(e,t,n={})=>{e=e.split("/").filter(Boolean),t=(t||"").split("/").filter(Boolean),n.params||(n.params={});for(let r=0,o,a;r<Math.max(e.length,t.length);r++){let[,i,u,c]=(t[r]||"").match(/^(:?)(.*?)([+*?]?)$/);if(o=e[r],!(!i&&u==o)){if(!i&&o&&c=="*"){n.rest="/"+e.slice(r).join("/");break}if(!i||!o&&c!="?"&&c!="*")return;if(a=c=="+"||c=="*",a?o=e.slice(r).map(decodeURIComponent).join("/")||void 0:o&&(o=decodeURIComponent(o)),n.params[u]=o,u in n||(n[u]=o),a)break}}return n};function Xe(e){let[t,n]=hn(jo,e.url||location.pathname+location.search);e.scope&&(mt=e.scope);let r=Ze===!0,o=mn(()=>{let a=new URL(t,location.origin),i=a.pathname.replace(/\/+$/g,"")||"/";return{url:t,path:i,query:Object.fromEntries(a.searchParams),route:(u,c)=>n({url:u,replace:c}),back:()=>{history.back()},forward:()=>{history.forward()},wasPush:r}},[t]);return lt(()=>(addEventListener("click",n),addEventListener("popstate",n),()=>{removeEventListener("click",n),removeEventListener("popstate",n)}),[]),fe(Xe.ctx.Provider,{value:o},e.children)}var Yo=Promise.resolve();function En(e){let[t,n]=hn(W=>W+1,0),{url:r,query:o,wasPush:a,path:i}=te();if(!r)throw new Error("preact-iso's <Router> must be used within a <LocationProvider>, see: https://github.com/preactjs/preact-iso#locationprovider");let{rest:u=i,params:c={}}=ge(zr),l=X(!1),p=X(i),h=X(1),d=X(),y=X(),b=X(),k=X(!1),O=X();O.current=!1;let S,f,m;or(e.children).some(W=>{if(Go(u,W.props.path,m={...W.props,path:u,query:o,params:Object.assign({},c),rest:""}))return S=pn(W,m);W.props.default&&(f=pn(W,m))});let $=S||f,C=d.current&&d.current.__u&Gt&&d.current.__u&Yt,w=d.current&&d.current.__h,x=mn(()=>{y.current=d.current,d.current=fe(zr.Provider,{value:m},$);let W=y.current&&y.current.props.children;return!W||!$||$.type!==W.type||$.props.component!==W.props.component?(h.current++,!0):!1},[r,JSON.stringify(m)]);C?(d.current.__u|=Gt,d.current.__u|=Yt):w&&(d.current.__h=!0);let re=y.current;return y.current=null,this.__c=(W,de)=>{O.current=!0,y.current=re,e.onLoadStart&&e.onLoadStart(r),l.current=!0;let G=h.current;W.then(()=>{G===h.current&&(y.current=null,d.current&&(de.__h&&(d.current.__h=de.__h),de.__u&Yt&&(d.current.__u|=Yt),de.__u&Gt&&(d.current.__u|=Gt)),Yo.then(n))})},lt(()=>{let W=this.__v&&this.__v.__e;if(O.current){!k.current&&!b.current&&(b.current=W);return}!k.current&&b.current&&(b.current!==W&&b.current.remove(),b.current=null),k.current=!0,p.current!==i&&(a&&scrollTo(0,0),e.onRouteChange&&e.onRouteChange(r),p.current=i),e.onLoadEnd&&l.current&&e.onLoadEnd(r),l.current=!1},[i,a,t]),x?[fe(Rn,{r:d,key:h.current}),fe(Rn,{r:y,key:h.current-1})]:fe(Rn,{r:d,key:h.current})}var Gt=32,Yt=128,Rn=({r:e})=>e.current;En.Provider=Xe;Xe.ctx=ye({});var zr=ye({}),V=e=>fe(e.component,e),te=()=>ge(Xe.ctx);var Fn=new An({defaultOptions:{queries:{retry:!1,networkMode:"always"}}}),Ue=class extends Error{constructor(n,r){super(n);this.code=r}code};function Jr(e){return typeof e!="object"||e===null?[]:Object.entries(e).flatMap(([t,n])=>t==="problems"?n:Jr(n))}var zo=35e3;async function Re(e,t,n,r=zo){let o=Date.now(),a=AbortSignal.any([AbortSignal.timeout(r),...n?[n]:[]]),{data:i,errors:u,extensions:c}=await cr("/graphql",{query:`${e}`,variables:t},a);if(u?.[0]||!i)throw new Ue(u?.[0]?.message??"No answer.",u?.[0]?.extensions?.code);let l=new Set([...Object.values(c?.incomplete??{}).flat(),...Jr(i)]);return{data:i,problems:[...l],tookMs:Date.now()-o}}function I(e,t,{everyMs:n=15e3,waitMs:r,enabled:o=!0,holds:a}={}){let i=ht({queryKey:[`${e}`,t],queryFn:({signal:c})=>Re(e,t,c,r),refetchInterval:({state:{data:c}})=>n&&Math.max(typeof n=="number"?n:n(c?.data),10*(c?.tookMs??0)),refetchOnWindowFocus:n!==!1,placeholderData:a?Cn:void 0,enabled:o}),u=new URLSearchParams({query:`${e}`.trim(),variables:JSON.stringify(t,null,2)});return{data:i.data?.data,problems:i.data?.problems??[],error:i.error,isBusy:o&&(i.isPending||i.isPlaceholderData),isFresh:i.isFetchedAfterMount&&!i.isPlaceholderData,retry:()=>{i.refetch()},playground:`/playground#${u}`}}var T=class extends String{__apiType;value;__meta__;constructor(t,n){super(t),this.value=t,this.__meta__=n}toString(){return this.value}},Zr=new T(`
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}
    `,{fragmentName:"Place"}),Xr=new T(`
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
    `,{fragmentName:"OperationRow"}),es=new T(`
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
    `,{fragmentName:"RevertedRow"}),ts=new T(`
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
}
    `,{fragmentName:"AlertRow"}),_u=new T(`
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
    `,{fragmentName:"DepositRow"}),Wu=new T(`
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
}`,{fragmentName:"Deposits"}),ns=new T(`
    query Index {
  projects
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
    `),rs=new T(`
    query Labels($addresses: [Address!]!) {
  labels(addresses: $addresses) {
    chainId
    address
    name
  }
}
    `),ss=new T(`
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
    `),os=new T(`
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
}`),as=new T(`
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
    `),is=new T(`
    query WalletCount($where: OperationFilter) {
  operationStats(where: $where, acrossChains: true) {
    activeWallets
  }
}
    `),ls=new T(`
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
    `),us=new T(`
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
    `),cs=new T(`
    query WalletSeries($where: OperationFilter, $interval: Interval) {
  buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {
    start
    activeWallets
    newWallets
    complete
    problems
  }
}
    `),ds=new T(`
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
}`),ps=new T(`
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
}`),hs=new T(`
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
}`),ms=new T(`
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
    `),fs=new T(`
    query Retention($where: OperationFilter, $weeks: Int!) {
  retention(where: $where, weeks: $weeks) {
    start
    wallets
    active
    problems
  }
}
    `),ys=new T(`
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
    `),gs=new T(`
    query Caps($chainId: ChainID!, $address: Address!) {
  paymaster(chainId: $chainId, address: $address) {
    watched
  }
  capProgress {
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
}
    `),bs=new T(`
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
}`),ws=new T(`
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
}`),vs=new T(`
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
    `),ks=new T(`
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
    `),$s=new T(`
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
}`),Cs=new T(`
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
}`),Is=new T(`
    query Search($text: String!) {
  search(text: $text) {
    kind
    id
    chainId
  }
}
    `),Ss=new T(`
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
    `),Os=new T(`
    query Names($address: Address!) {
  wallet(address: $address) {
    names {
      system
      status
      name
    }
  }
}
    `);var Zo={"\n  query Index {\n    projects\n    chains {\n      id\n      name\n      coin\n      coinDecimals\n      explorer\n      testnet\n      droppedBefore\n      headBlock\n      blocksWanted\n      blocksLeft\n      lagSeconds\n      indexedRanges {\n        fromBlock\n        fromTime\n      }\n      providers {\n        name\n        healthy\n      }\n    }\n  }\n":ns,"\n  query Labels($addresses: [Address!]!) {\n    labels(addresses: $addresses) {\n      chainId\n      address\n      name\n    }\n  }\n":rs,"\n  query Totals($where: OperationFilter) {\n    all: operationStats(where: $where, acrossChains: true) {\n      operations\n      failedOperations\n      sponsoredOperations\n      activeWallets\n      complete\n      problems\n    }\n    fresh: operationStats(where: $where, acrossChains: true) {\n      newWallets\n      undecidedWallets\n      complete\n      problems\n    }\n    chains: operationStats(where: $where, orderBy: OPERATIONS) {\n      chainId\n      gasCost\n      spend\n      failedSpend\n      spendUsd\n      unpricedOperations\n      complete\n      problems\n    }\n  }\n":ss,"\n  fragment Place on PageInfo {\n    hasNextPage\n    endCursor\n    pinCursor\n  }\n":Zr,"\n  fragment OperationRow on UserOperation {\n    hash\n    chainId\n    blockNumber\n    blockTime\n    transactionHash\n    sender\n    paymaster\n    paymentType\n    app\n    success\n    revertMessage\n    actualGasCost\n    costUsd\n    summary\n  }\n":Xr,"\n  query Operations($where: OperationFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: userOperations(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...OperationRow\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":os,"\n  query Ranking(\n    $where: OperationFilter\n    $group: Group!\n    $across: Boolean!\n    $orderBy: Metric\n    $ascending: Boolean! = false\n    $first: Int!\n    $skip: Int! = 0\n    $whole: Boolean!\n  ) {\n    rows: operationStats(\n      where: $where\n      groupBy: [$group]\n      acrossChains: $across\n      orderBy: $orderBy\n      ascending: $ascending\n      first: $first\n      skip: $skip\n    ) {\n      chainId\n      wallet\n      paymaster\n      app\n      factory\n      bundler\n      project\n      walletKind\n      operations\n      deployments\n      failedOperations @include(if: $whole)\n      activeWallets @include(if: $whole)\n      gasCost @skip(if: $across)\n      spend @skip(if: $across)\n      spendUsd\n      unpricedOperations\n      problems\n    }\n  }\n":as,"\n  query WalletCount($where: OperationFilter) {\n    operationStats(where: $where, acrossChains: true) {\n      activeWallets\n    }\n  }\n":is,"\n  query CountSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval) {\n      start\n      chainId\n      operations\n      sponsoredShare\n      complete\n      problems\n    }\n  }\n":ls,"\n  query SpendSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval) {\n      start\n      chainId\n      spend\n      spendUsd\n      unpricedOperations\n      complete\n      problems\n    }\n  }\n":us,"\n  query WalletSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {\n      start\n      activeWallets\n      newWallets\n      complete\n      problems\n    }\n  }\n":cs,"\n  query Alerts($where: AlertFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: alerts(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...AlertRow\n      }\n      pageInfo {\n        ...Place\n      }\n    }\n  }\n":ds,"\n  fragment RevertedRow on RevertedBundle {\n    transactionHash\n    chainId\n    blockNumber\n    blockTime\n    bundler\n    loss\n    message\n    cause\n    fixer\n    sender\n    paymaster\n  }\n":es,"\n  query Bundle($hash: Hash!) {\n    bundle(transactionHash: $hash) {\n      chainId\n      blockNumber\n      blockTime\n      bundler\n      beneficiary\n      revenue\n      cost\n      profit\n    }\n    revertedBundles(where: { transactionHash: $hash }, first: 1) {\n      nodes {\n        ...RevertedRow\n      }\n    }\n  }\n":ps,"\n  query RevertedBundles($where: BundleFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: revertedBundles(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...RevertedRow\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":hs,"\n  query Operation($hash: Hash!) {\n    userOperation(hash: $hash) {\n      chainId\n      blockNumber\n      blockTime\n      final\n      transactionHash\n      entryPointVersion\n      sender\n      walletKind\n      factory\n      nonceKey\n      nonceSequence\n      success\n      failureKind\n      revertMessage\n      summary\n      paymentType\n      paymaster\n      token\n      tokenAmount\n      tokenSymbol\n      tokenUnits\n      tokenAmountUsd\n      actualGasCost\n      actualGasUsed\n      costUsd\n      bundler\n      callsStatus\n      calls {\n        chainId\n        callIndex\n        target\n        value\n        method\n        selector\n        arguments\n        data\n        isDelegateCall\n      }\n      transfers {\n        standard\n        token\n        fromAddress\n        toAddress\n        tokenId\n        amount\n        symbol\n        units\n      }\n    }\n  }\n":ms,"\n  query Retention($where: OperationFilter, $weeks: Int!) {\n    retention(where: $where, weeks: $weeks) {\n      start\n      wallets\n      active\n      problems\n    }\n  }\n":fs,"\n  query Balance(\n    $chainId: ChainID!\n    $address: Address!\n    $entryPoint: Address!\n    $interval: Interval!\n    $since: Time\n    $until: Time\n  ) {\n    history: balanceHistory(chainId: $chainId, address: $address, interval: $interval, since: $since, until: $until) {\n      start\n      entryPoint\n      balance\n      problems\n    }\n    topUps: depositLedger(\n      chainId: $chainId\n      address: $address\n      first: 1000\n      where: { kinds: [DEPOSIT], entryPoint: $entryPoint, since: $since, until: $until }\n    ) {\n      nodes {\n        blockTime\n        balance\n      }\n    }\n  }\n":ys,"\n  query Caps($chainId: ChainID!, $address: Address!) {\n    paymaster(chainId: $chainId, address: $address) {\n      watched\n    }\n    capProgress {\n      chainId\n      paymaster\n      project\n      cap\n      unit\n      allowed\n      used\n      wallet\n      complete\n      problems\n    }\n  }\n":gs,"\n  query Violations($where: ViolationFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: policyViolations(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        chainId\n        userOpHash\n        blockTime\n        sender\n        actualGasCost\n        rules\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":bs,"\n  query Ledger(\n    $chainId: ChainID!\n    $address: Address!\n    $where: LedgerFilter\n    $first: Int!\n    $after: String\n    $counts: Boolean!\n  ) {\n    page: depositLedger(chainId: $chainId, address: $address, where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        kind\n        blockNumber\n        logIndex\n        blockTime\n        entryPoint\n        transactionHash\n        amount\n        balance\n        drift\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":ws,"\n  query Margins($where: TokenMarginFilter, $byDay: Boolean!) {\n    tokenMargins(where: $where, byDay: $byDay) {\n      day\n      chainId\n      token\n      symbol\n      operations\n      revenue\n      revenueUnits\n      gasCost\n      revenueUsd\n      gasCostUsd\n      marginUsd\n      unpricedOperations\n      problems\n    }\n  }\n":vs,"\n  query Statement($paymaster: Address!, $month: String!, $chainIds: [ChainID!]) {\n    statement(paymaster: $paymaster, month: $month, chainIds: $chainIds, partial: true) {\n      complete\n      problems\n      notes\n      lines {\n        chainId\n        project\n        operations\n        failedOperations\n        spend\n        failedSpend\n        coin\n        spendCoins\n        spendUsd\n        unpricedOperations\n        tokenOperations\n        tokenRevenueUsd\n        unpricedTokenOperations\n      }\n      tokens {\n        chainId\n        project\n        token\n        symbol\n        decimals\n        operations\n        revenue\n        revenueUnits\n        revenueUsd\n        unpricedOperations\n      }\n      deposits {\n        chainId\n        entryPoint\n        opening\n        topUps\n        withdrawals\n        charges\n        closing\n        reason\n      }\n    }\n  }\n":ks,"\n  fragment AlertRow on Alert {\n    id\n    chainId\n    paymaster\n    entryPoint\n    project\n    kind\n    severity\n    message\n    firedAt\n    resolvedAt\n  }\n\n  fragment DepositRow on Deposit {\n    entryPoint\n    entryPointVersion\n    balance\n    burnPerDay\n    runwayDays\n    emptyAt\n    note\n    topUp\n    topUpDays\n    burstLeftOut\n  }\n\n  fragment Deposits on Paymaster {\n    chainId\n    address\n    watched\n    deposits {\n      ...DepositRow\n    }\n  }\n":ts,"\n  query AllDeposits($chainIds: [ChainID!]) {\n    paymasters(chainIds: $chainIds) {\n      ...Deposits\n    }\n    alerts(where: { open: true }, first: 1000) {\n      nodes {\n        ...AlertRow\n      }\n    }\n  }\n":$s,"\n  query OwnDeposits($chainId: ChainID!, $address: Address!) {\n    paymaster(chainId: $chainId, address: $address) {\n      ...Deposits\n    }\n    alerts(where: { open: true }, first: 1000) {\n      nodes {\n        ...AlertRow\n      }\n    }\n  }\n":Cs,"\n  query Search($text: String!) {\n    search(text: $text) {\n      kind\n      id\n      chainId\n    }\n  }\n":Is,"\n  query Wallet($address: Address!) {\n    wallet(address: $address) {\n      allChains {\n        chainId\n        address\n        status\n        operationCount\n        walletKind\n        factory\n        deployedAt\n        lastSeen\n        owners\n        threshold\n        modules\n        guardians\n        delegate\n        problems\n      }\n    }\n  }\n":Ss,"\n  query Names($address: Address!) {\n    wallet(address: $address) {\n      names {\n        system\n        status\n        name\n      }\n    }\n  }\n":Os};function v(e){return Zo[e]??{}}var Ds=v(`
  query Index {
    projects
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
`),Nn=ye({chains:[],projects:[]});function P(){let{chains:e,projects:t}=ge(Nn),n=o=>e.find(a=>a.id===o),r=o=>n(o)?.coinDecimals??18;return{chains:e,projects:t,byId:n,decimalsOf:r,isOneChain:({chainIds:o})=>[o??e].flat().length===1,nameOf:o=>n(o)?.name??`Chain ${o}`,coinOf:o=>n(o)?.coin??"coins",inCoinsOf:(o,a)=>Number(a)/10**r(o)}}var ft=e=>e.blocksLeft>100||e.blocksLeft>0&&e.indexedRanges.length===0,yt=e=>e.lagSeconds>120,gt=e=>1-e.blocksLeft/Math.max(1,e.blocksWanted);var qn=(e,t,n)=>({title:e,wants:t,parse:r=>n.test(r)?r.replace(/^0x.*/i,o=>o.toLowerCase()):void 0}),se=e=>qn(e,"0x and 40 hex digits",/^0x[0-9a-f]{40}$/i),bt=e=>qn(e,"0x and 64 hex digits",/^0x[0-9a-f]{64}$/i),zt=e=>qn(e,"a name of up to 200 characters",/^.{1,200}$/),Ps=e=>({title:e,wants:"a block's number",parse:t=>/^\d[\d,]{0,17}$/.test(t)?Number(t.replaceAll(",","")):void 0}),Bn=(e,t)=>({title:e,choices:t,wants:`one of ${Object.keys(t).join(", ")}`,parse:n=>Object.keys(t).find(r=>r.toLowerCase()===n.toLowerCase())}),et=(e,t="Yes",n="No")=>({title:e,choices:{true:t,false:n},wants:"true or false",parse:r=>/^(true|false)$/i.test(r)?r.toLowerCase()==="true":void 0});function Xo(e){return{...e,parse:n=>{let r=n.split(",").map(e.parse);return r.every(o=>o!==void 0)?r:void 0}}}var ea={SPONSORED:"Sponsored",TOKEN:"Paid in a token",SELF:"Paid by the wallet",BUNDLER:"Paid by the bundler"},Qe={success:et("Outcome","Succeeded","Failed"),sender:se("Wallet"),paymaster:se("Paymaster"),hasPaymaster:et("Has a paymaster"),watched:et("Paymaster is watched"),paymentType:Bn("Payment",ea),project:zt("Project"),app:se("App"),callTarget:se("Calls the contract"),callMethod:zt("Calls the method"),builderCode:zt("Builder code"),token:se("Charged in the token"),walletKind:zt("Wallet kind"),walletFactory:se("Wallet's factory"),firstOperation:et("Wallet's first operation"),deploys:et("Deploys its wallet"),factory:se("Deploys through"),bundler:se("Bundler"),beneficiary:se("Beneficiary"),transactionHash:bt("Transaction"),entryPoint:se("EntryPoint"),entryPointVersion:Bn("EntryPoint version",{"0.6":"0.6","0.7":"0.7","0.8":"0.8","0.9":"0.9"}),fromBlock:Ps("From block"),toBlock:Ps("To block"),final:et("Final"),unknown:Xo(Bn("Without a known",{APP:"app",FACTORY:"factory",BUNDLER:"bundler",WALLET_KIND:"wallet kind",TOKEN:"token",BUILDER_CODE:"builder code",PAYMASTER:"paymaster"}))},As=Object.keys(Qe);var Xt=e=>ut.fromISO(e,{zone:"utc"}),wt=e=>e.toISO({suppressMilliseconds:!0})??"",Jt=e=>[`Last ${e} days`,t=>[t.startOf("day").minus({days:e})]],nt={today:["Today",e=>[e.startOf("day")]],yesterday:["Yesterday",e=>[e.startOf("day").minus({days:1}),e.startOf("day")]],"24h":["Last 24 hours",e=>[e.startOf("hour").minus({hours:24})]],"7d":Jt(7),"30d":Jt(30),"90d":Jt(90),"1y":Jt(365),"this-week":["This week",e=>[e.startOf("week")]],"this-month":["This month",e=>[e.startOf("month")]],"last-month":["Last month",e=>[e.startOf("month").minus({months:1}),e.startOf("month")]],"this-year":["This year",e=>[e.startOf("year")]],all:["All time",()=>[]]},Ln=e=>Object.hasOwn(nt,e);function rt(e){let[t,n]=nt[e][1](ut.utc()).map(wt);return{since:t,until:n}}var Zt=e=>e.endsWith("T00:00:00Z"),Mn=e=>wt(Xt(e).minus({seconds:1})).slice(0,10);function _e({since:e,until:t}){if(!e&&!t)return"all time";let n=a=>`${a.slice(0,10)} ${a.slice(11,16)}`,r=e?Zt(e)?e.slice(0,10):n(e):"the start",o=t?Zt(t)?Mn(t):n(t):"now";return r===o?r:`${r} to ${o}`}var tt=({since:e,until:t})=>e?((t?Date.parse(t):Date.now())-Date.parse(e))/864e5:1/0;function Un(e){return tt(e)<=3?"HOUR":tt(e)<=370?"DAY":"WEEK"}var vt=(e,t)=>wt(Xt(e).plus({[t.toLowerCase()]:1}));function Ee({since:e,until:t},n,r){let o=vt(n,r);return{since:e&&e>n?e:n,until:t&&t<o?t:o}}var ae=class extends Error{};function ne(e,t){let n=e.parse(t.trim());if(n===void 0)throw new ae(`${e.title} must be ${e.wants}, but is \u201C${t}\u201D.`);return n}function kt(){let e=P().chains.map(({id:t})=>t);return{title:"The chain",wants:`one that is indexed here (${e.join(", ")})`,parse:t=>e.find(n=>`${n}`===t)}}var xs=e=>({title:e,wants:"a date such as 2026-11-30",parse:t=>/^(19[7-9]|20\d)\d-/.test(t)&&wt(Xt(t).startOf("second"))||void 0}),ta={title:"The range",wants:`one of ${Object.keys(nt).join(", ")}`,parse:e=>Ln(e)?e:void 0};function na(e,t){if(!e.since&&!e.until){let o=e.range?ne(ta,e.range):t;return{span:rt(o),range:o}}let n=e.since&&ne(xs("The start"),e.since),r=e.until&&ne(xs("The end"),e.until);if(n&&r&&n>=r)throw new ae("Its range ends before it begins.");return{span:{since:n||void 0,until:r||void 0}}}function L({fixed:e={},usual:t="30d",names:n=As,isKept:r}={}){let o=te().query,a=kt(),{projects:i,chains:u}=P(),c=n.filter(f=>!(f in e)),l=c.filter(f=>o[f]),p=Object.fromEntries(l.map(f=>[f,ne(Qe[f],o[f]??"")]));if(p.project&&!i.includes(p.project))throw new ae(`There is no project \u201C${p.project}\u201D. The projects are ${i.join(", ")}.`);let h=e.chainIds??o.chain?.split(",").map(f=>ne(a,f)),{span:d,range:y}=t?na(o,t):{span:{},range:void 0},b=t&&!r?u[0]?.droppedBefore:void 0,k=()=>b&&(d.since??"")<b;k()&&!o.range&&!o.since&&!o.until&&([d,y]=[{since:b},void 0]);let O={chainIds:h,...d,...p,...e},S=k()&&We(b);return{where:O,range:y,free:c,set:l,droppedBefore:S,hasChain:!e.chainIds,hasTime:t!==null}}function J(e,t){let n=Object.entries(t).filter(r=>!!r[1]);return n.length?`${e}?${new URLSearchParams(n)}`:e}function Ie(){let{chain:e,range:t,since:n,until:r}=te().query;return{chain:e,range:t,since:n,until:r}}var We=e=>e&&Zt(e)?e.slice(0,10):e||void 0;function Ve(){let{range:e="30d"}=te().query,t=[...Ln(e)?[e]:[],"all"];return(n,{chainIds:r,since:o,until:a,...i},u={})=>{let c=t.find(h=>rt(h).since==o&&rt(h).until==a),l=c?{range:c}:{since:We(o),until:We(a)},p=Object.fromEntries(Object.entries(i).map(([h,d])=>[h,d?.toString()]));return J(n,{chain:r?.toString(),...l,...p,...u})}}var Ts=e=>e==="after"||e==="page";function Y(){let{path:e,query:t,route:n}=te(),r=o=>{let a=Object.keys(o).every(Ts),i=Object.entries(t).filter(([u])=>a||!Ts(u));return J(e,{...Object.fromEntries(i),...o})};return{query:t,link:r,change:o=>n(r(o))}}function we(e,t){let n=te().query[e],r=t.find(o=>o===(n||t[0]));if(r===void 0)throw new ae(`Its \u201C${e}\u201D must be one of ${t.join(", ")}, but is \u201C${n}\u201D.`);return r}function Qn({asked:e}){return e.error?e.error instanceof Ue&&e.error.code==="DROPPED"?s("p",{class:"state",children:"This needs operations that have been dropped."}):s("p",{class:"notice alarm",role:"alert",children:[e.data?s("b",{children:"Not up to date. "}):"",e.error.message," ",s("button",{onClick:e.retry,children:"Try again"})]}):null}function ra({problems:e}){return e.length?s("details",{class:"incomplete",children:[s("summary",{children:"Not complete: see why"}),e.map(t=>s("p",{children:t}))]}):null}function B({title:e,half:t,tools:n,asked:r,children:o,footer:a}){let i=["panel",t&&"half",r.error&&"stale"].filter(Boolean).join(" ");return s("section",{class:i,"aria-label":e,"aria-busy":r.isBusy,children:[s("header",{children:[s("h2",{children:e}),n,s("a",{class:"quiet",href:r.playground,"aria-label":`Open the query of ${e}`,children:"Query"})]}),s(Qn,{asked:r}),s(ra,{problems:r.problems}),s("div",{class:"body",children:r.data?o(r.data):!r.error&&s("p",{class:"state",children:"Loading\u2026"})}),a]})}var Ns=Eo(Fs(),1);var ha=v(`
  query Labels($addresses: [Address!]!) {
    labels(addresses: $addresses) {
      chainId
      address
      name
    }
  }
`),ma=new Ns.default(async e=>{let{data:t}=await Re(ha,{addresses:[...e]});return e.map(n=>t.labels.filter(r=>r.address===n))},{cache:!1,maxBatchSize:1e3,batchScheduleFn:e=>setTimeout(e,10)});function Se(e,t){let{data:n=[]}=ht({queryKey:["labels",e],queryFn:()=>ma.load(e),enabled:e.length===42,staleTime:3e5,retry:!0});return(n.find(r=>r.chainId===t)??n.find(r=>!r.chainId||!t))?.name}var en=e=>e==="factory"?"factories":`${e}s`;function $t(e,t,n){return e==="wallet"||e==="operation"||e==="bundle"?`/${en(e)}/${t}`:`/${en(e)}/${n??"all"}/${t}`}var tn=()=>s("span",{class:"faint",children:"\u2013"}),Bs=({path:e})=>s("svg",{viewBox:"0 0 16 16","aria-hidden":"true",children:s("path",{d:e})});function Ct({text:e,what:t,children:n}){let[r,o]=oe(!1);async function a(){try{await navigator.clipboard.writeText(e),o(!0),setTimeout(()=>o(!1),1500)}catch{prompt("Copy it from here:",e)}}return s("button",{class:"icon","aria-label":r?"Copied":`Copy ${t}`,"data-copies":e,onClick:a,children:[s(Bs,{path:r?"M2 9l4 4 8-10":"M6 6h8v8H6zM3 10H2V2h8v1"}),n]})}function A({id:e,kind:t,chainId:n,whole:r,link:o}){let a=Se(e??"",n),i=P().byId(n)?.explorer,u=Ie();if(!e)return s(tn,{});let c=t&&t!=="transaction"&&!r?J($t(t,e,n),u):void 0,l=o??c,p={title:e,class:r||!a?"mono":void 0,children:s("bdi",{children:r?e:a??qe(e)})};return s("span",{class:"name",children:[l?s("a",{href:l,...p}):s("span",{...p}),!(l&&a)&&s(Ct,{text:e,what:qe(e)}),i&&!l&&t!=="operation"&&s("a",{class:"icon",href:`${i}/${e.length>42?"tx":"address"}/${e}`,target:"_blank",rel:"noreferrer","aria-label":"Open in the explorer",children:s(Bs,{path:"M9 2h5v5M14 2L7 9M12 10v4H2V4h4"})})]})}function K({wei:e,chainId:t,exact:n}){let{coinOf:r,inCoinsOf:o,decimalsOf:a}=P();if(e==null)return s(tn,{});let i=r(t);return s("span",{title:`${e} wei`,children:n?`${Ft(e,a(t))} ${i}`:fr(e,o(t,e),i)})}function He({amount:e,units:t,symbol:n,exact:r}){if(e===null)return s(tn,{});let o=`${BigInt(e).toLocaleString("en-US")} smallest units`;return t===null?s(g,{children:o}):s("span",{title:o,children:[r?t:Ae(Number(t))," ",s("bdi",{children:n??"tokens"})]})}function Ke({time:e}){if(!e)return s(tn,{});let t=(Date.now()-Date.parse(e))/1e3,n=t>-60&&t<86400;return s("time",{dateTime:e,title:ce(e),children:n?t<5?"just now":`${xe(t)} ago`:ce(e)})}var j=({id:e})=>s(g,{children:P().nameOf(e)});function E({tone:e="plain",children:t}){return s("span",{class:`badge ${e}`,children:t})}function De({of:e}){let t=Object.entries(e).filter(([,n])=>n!=null&&n!==!1);return s("dl",{class:"facts",children:t.map(([n,r])=>[s("dt",{children:n}),s("dd",{children:r})])})}function Q({title:e,children:t}){return z(()=>{document.title=`${e} \xB7 opscope`},[e]),s("div",{class:"heading",children:[s("h1",{children:s("bdi",{children:e})}),t]})}function st({of:e}){let t=n=>n.split("?")[0]?.toLowerCase()===location.pathname.toLowerCase();return s("nav",{class:"tabs","aria-label":"Parts of this page",children:Object.entries(e).map(([n,r])=>s("a",{href:r,"aria-current":t(r)?"page":void 0,children:n}))})}function Hn({label:e,value:t,choices:n,choose:r}){return s("select",{"aria-label":e,value:t,onChange:o=>r(o.currentTarget.value),children:n.map(([o,a])=>s("option",{value:o,children:a},o))})}function pe({name:e,...t}){let{change:n}=Y();return s(Hn,{...t,choose:r=>n({[e]:r})})}function fa(){let{chains:e,nameOf:t}=P(),{chain:n=""}=Y().query,r=[...new Set([...e.map(({id:i})=>`${i}`),n])].filter(Boolean),o=i=>i.split(",").map(Number).map(t).join(", "),a=r.map(i=>[i,o(i)]);return s(pe,{name:"chain",label:"Chain",value:n,choices:[["","All chains"],...a]})}function ya({filter:{where:e}}){let{change:t}=Y(),n=o=>{o.preventDefault();let[a,i]=[...new FormData(o.currentTarget).values()].map(String),[u,c]=a&&i&&a>i?[i,a]:[a,i];t({range:u||c?"":"all",since:u,until:c&&We(vt(c,"DAY"))})},r={type:"date",min:"1970-01-01",max:"2098-12-31"};return s("form",{class:"choices",onSubmit:n,children:[s("input",{...r,name:"first","aria-label":"First day",defaultValue:e.since?.slice(0,10)}),"to",s("input",{...r,name:"last","aria-label":"Last day",defaultValue:e.until?Mn(e.until):""}),s("button",{children:"Apply"})]},_e(e))}function ga({filter:e}){let{change:t}=Y(),{since:n,until:r}=e.where,o=Object.entries(nt).map(([u,[c]])=>[u,c]),a=new Date().toISOString().slice(0,10),i=u=>t(u?{range:u,since:"",until:""}:{range:u,since:We(n)??a,until:We(r)});return s(g,{children:[s(Hn,{label:"Range",value:e.range??"",choices:[...o,["","Other dates\u2026"]],choose:i}),!e.range&&s(ya,{filter:e}),(n||r)&&s("span",{class:"faint",children:[_e(e.where),", UTC"]})]})}function Kn({name:e,title:t,children:n}){let{link:r}=Y();return s("span",{class:"chip",children:[s("span",{children:[s("span",{class:"faint",children:t})," ",s("bdi",{children:n})]}),s("a",{href:r({[e]:""}),"aria-label":`Remove the filter ${t}`,children:"\xD7"})]})}function ba({name:e,text:t}){let{title:n,choices:r}=Qe[e],o=Se(/^0x[0-9a-f]{40}$/.test(t)?t:""),a=r&&t.split(",").map(i=>r[i]??i);return s(Kn,{name:e,title:n,children:s("span",{title:t,children:a?.join(", ")??o??(/^0x.{40}/.test(t)?qe(t):t)})})}function wa({names:e}){let{change:t}=Y(),{projects:n}=P(),[r,o]=oe(),a=r&&Qe[r],i=r==="project"?n.map(l=>[l,l]):a?.choices&&Object.entries(a.choices),u=l=>{l.preventDefault();let p=l.currentTarget;r&&(t({[r]:a?.parse(`${new FormData(p).get("value")}`.trim())?.toString()}),o(void 0),p.querySelector("select")?.focus())},c=l=>l.setCustomValidity(a?.parse(l.value.trim())===void 0?`Enter ${a?.wants}.`:"");return s("form",{class:"choices",onSubmit:u,children:[s(Hn,{label:"Add a filter",value:r??"",choices:[["","Add a filter\u2026"],...e.map(l=>[l,Qe[l].title])],choose:l=>o(e.find(p=>p===l))}),a&&i&&s("select",{name:"value","aria-label":a.title,children:i.map(([l,p])=>s("option",{value:l,children:p}))},r),a&&!i&&s("input",{name:"value","aria-label":a.title,placeholder:a.wants,required:!0,onInput:l=>c(l.currentTarget)},r),a&&s("button",{class:"primary",children:"Add"})]})}function M({filter:e,children:t}){let{chains:n}=P(),{link:r}=Y();return s("div",{class:"controls",role:"group","aria-label":"Filter",children:[e.hasChain&&n.length>1&&s(fa,{}),e.hasTime&&s(ga,{filter:e}),t,e.set.map(o=>s(ba,{name:o,text:`${e.where[o]}`},o)),e.free.length>0&&s(wa,{names:e.free}),e.droppedBefore&&s("p",{class:"notice",children:["Operations before ",e.droppedBefore," have been dropped (--keep). Some daily totals still count them, but no list has them. ",s("a",{href:r({range:"",since:e.droppedBefore,until:""}),children:"Start on that day"})]})]})}var It=2e5,ot=1e3;function va(e,{chainIds:t,since:n,until:r,...o}){let a=(n||r)&&_e({since:n,until:r}).replace("now",new Date().toISOString().slice(0,10)),u=Object.entries({chain:t,...o}).filter(([,c])=>c!=null).map(([c,l])=>`${c} ${`${l}`.replace(/^(0x.{8}).+/,"$1")}`);return[e,...u,a].filter(Boolean).join(" ").slice(0,200)}var ka=`An export holds up to ${R(It)} rows, and this has more. Narrow it, or use opscope sql.`;function he({title:e,about:t,columns:n,read:r}){let[o,a]=oe({}),i=X(null);z(()=>()=>i.current?.abort(),[]);let u=p=>Object.assign({},...n.map(h=>h.csv?.(p)));async function c(p){let h=[],[d,y,b]=[0,!0,0];for await(let{rows:k,problems:O,total:S}of r(p)){let f=k.map(u);if(!d&&f[0]&&h.push(yn([Object.keys(f[0])])),h.push(yn(f.map(Object.values))),d+=k.length,b=S??b,y&&=O.length===0,Math.max(d,b)>It)throw new Error(ka);a({progress:`${R(d)}${b?` of ${R(b)}`:""} rows`})}if(!d)throw new Error("There are no rows to export.");yr(`${va(e,t??{})}${y?"":" partial"}`,h)}function l(){if(o.progress)return i.current?.abort();let{signal:p}=i.current=new AbortController;a({progress:"Starting\u2026"}),c(p).then(()=>a({}),h=>a(p.aborted?{}:{error:`No file was saved. ${Et(h)}`}))}return s(g,{children:[s("span",{class:o.error?"bad":"faint",role:"status",children:o.error??o.progress}),s("button",{class:"quiet","aria-label":o.progress?"Stop the export":`Export ${e} as CSV`,title:`All rows, up to ${R(It)}`,onClick:l,children:o.progress?"Stop":"CSV"})]})}function $a({title:e,sort:t,style:n}){let r=t?.order&&(t.order==="ascending"?" \u2191":" \u2193");return s("th",{scope:"col",class:t?`sorts ${n}`:n,"aria-sort":t?.order,children:t?s("a",{href:t.link,children:e+(r??"")}):e})}function le({rows:e,keyOf:t,totals:n,empty:r="Nothing matches.",...o}){if(!e.length)return s("p",{class:"state",children:r});let a=o.columns.filter(c=>c.show),i=a.filter(c=>c.about),u=(c,l)=>s("tr",{children:a.map(({title:p,style:h,show:d})=>s("td",{class:h,"data-title":p,children:d?.(c)}))},t?.(c)??l);return s(g,{children:[s("div",{class:"scroll",tabIndex:0,children:s("table",{class:a.length>3?"cards":void 0,children:[s("thead",{children:s("tr",{children:a.map($a)})}),s("tbody",{children:e.map(u)}),n&&s("tfoot",{children:n.map(u)})]})}),i.length>0&&s("details",{class:"about",children:[s("summary",{children:"What these count"}),i.map(({title:c,about:l})=>s("p",{children:[s("b",{children:[c,":"]})," ",l]}))]})]})}var St=e=>e.toLowerCase().replace(/\W+/g,"_"),ue={title:"Chain",show:e=>s(j,{id:e.chainId}),csv:e=>({chain_id:e.chainId})};function D(e,t,n){return{title:e,style:n,show:r=>s("bdi",{children:t(r)??"\u2013"}),csv:r=>({[St(e)]:t(r)})}}function ve(e,t){return{...D(e,t),show:n=>s(Ke,{time:t(n)})}}function F(e,t,n,r="\u2013"){let o=a=>n(a)?s(A,{id:n(a),kind:t,chainId:a.chainId}):s("span",{class:"faint",children:r});return{...D(e,n),show:o}}function _(e,t,n=!1){return{title:e,style:"number",show:r=>s(K,{wei:t(r),chainId:r.chainId,exact:n}),csv:r=>({[`${St(e)}_wei`]:t(r)})}}function nn(e,t){let n=r=>{let o=t(r);return o===null?s("span",{class:"faint",children:"Unknown"}):s("span",{class:o<0?"bad":"",children:ke(o)})};return{...D(e,t,"number"),show:n}}v(`
  fragment Place on PageInfo {
    hasNextPage
    endCursor
    pinCursor
  }
`);function ie({rows:e,...t}){let{data:n,problems:r}=t.asked,o=n?e(n):[],a=[t.tools,o.length>0&&s(he,{...t,read:()=>[{rows:o,problems:r}]})];return s(B,{...t,tools:a,children:()=>s(le,{...t,rows:o})})}function jn({steps:e,children:t}){let n=X(!1);return n.current||=e.some(([,r])=>r),s("div",{class:"pager",children:[s("span",{class:"faint",children:t}),n.current&&e.map(([r,o])=>s("button",{"aria-disabled":!o,onClick:o||void 0,children:r}))]})}var qs=new Map;function Oe(e){let t=JSON.stringify([e.title,e.variables]);return s(Ca,{name:t,...e},t)}function Ca(e){let{name:t,question:n,keyOf:r,size:o=25}=e,{query:a,change:i}=Y(),{wasPush:u}=te(),[c,l]=oe(u?void 0:qs.get(t)),{after:p}=a,h=Be=>({...e.variables,first:o,counts:!1,...Be}),d=I(n,h({}),{everyMs:3e3,enabled:!p}),y=d.data?.page.pageInfo.pinCursor??void 0,b=!p&&(!c||c===y),k=I(n,h({after:p??c}),{everyMs:p?15e3:3e3,enabled:!b}),O=X(d),S=b?d:k,f=S.isBusy?{...S,data:O.current.data}:O.current=S,m=I(n,h({first:0,counts:!0}),{everyMs:3e3});z(()=>{!c&&!p&&d.isFresh&&l(y)},[c,p,y,d.isFresh]),z(()=>{c&&qs.set(t,c)},[c]);let $=new Set(f.data?.page.nodes.map(r)),C=p||f.isBusy?[]:d.data?.page.nodes??[],w=C.findIndex(Be=>$.has(r(Be))),x=w<0?C.length:w,re=w<0&&d.data?.page.pageInfo.hasNextPage,W=p?sessionStorage.getItem(t+p):null,de=f.isBusy?void 0:f.data?.page.pageInfo,G=()=>{sessionStorage.setItem(t+de?.endCursor,p??""),i({after:de?.endCursor??""})},rr=[[p&&W===null?"Newest":"Newer",!!p&&(()=>i({after:W??""}))],["Older",de?.hasNextPage&&G]];async function*dn(Be){for(let Tt;Tt!==null;){let{data:Rt,problems:To}=await Re(n,h({first:ot,after:Tt,counts:!Tt}),Be);yield{rows:Rt.page.nodes,total:Rt.page.totalCount,problems:To},Tt=Rt.page.pageInfo.hasNextPage?Rt.page.pageInfo.endCursor:null}}let sr=m.data?.page.totalCount,xo=[sr!==void 0&&s("span",{class:"total faint",children:[R(sr)," in all"]}),s("span",{class:"news",role:"status",children:x>0&&s("button",{class:"primary",onClick:()=>l(y),children:[x,re&&"+"," new"]})}),e.tools,s(he,{...e,about:e.about??e.variables.where,read:dn})];return s(B,{...e,tools:xo,asked:f,footer:s(jn,{steps:rr}),children:({page:Be})=>s(le,{...e,rows:Be.nodes})})}v(`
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
`);var rn=v(`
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
`),Ms=v(`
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
`),Fe=e=>e.severity==="critical"?"bad":"warn",Ls=["bad","warn","plain","good"],sn=(e,t)=>Ls.indexOf(e.tone)-Ls.indexOf(t.tone),Ot=e=>[...e].sort((t,n)=>sn({tone:Fe(t)},{tone:Fe(n)})),Gn=(e,{chainId:t,address:n})=>(e.chainId||t)===t&&(e.paymaster??n)===n,[Ia,Sa]=[14,3];function Oa(e,t,n){let{entryPoint:r,runwayDays:o}=t,a=n.filter(h=>Gn(h,e)&&(h.entryPoint??r)===r),i=Ot(a.filter(h=>h.paymaster)),u=o!==null&&o<Ia,c=o===null||a.some(h=>!h.project)?"plain":"good";u&&(c=!e.watched&&o<Sa?"bad":"warn"),i[0]&&(c=Fe(i[0]));let l=i.filter(h=>h.entryPoint),p=`${e.chainId} ${e.address} ${r}`;return{...e,...t,key:p,tone:c,alerts:i,own:l,isShort:u,isAtRisk:u||l.length>0}}function at(e,t){return e.flatMap(r=>r.deposits.map(o=>Oa(r,o,t))).sort((r,o)=>sn(r,o)||(r.runwayDays??1e9)-(o.runwayDays??1e9))}var Dt=e=>e.entryPointVersion?`v${e.entryPointVersion}`:qe(e.entryPoint),Da={young:"Too new to tell",idle:"Idle",behind:"The index is behind","balance-unknown":"Balance unknown"},Yn=({runwayDays:e,note:t})=>e===null?Da[t??""]??t:xe(e*86400),Qs=({alert:e})=>s(E,{tone:e.resolvedAt?"plain":Fe(e),children:e.resolvedAt?`Was ${e.severity}`:ee(e.severity)}),_s=({alert:e})=>s(E,{tone:Fe(e),children:[ee(e.severity),": ",ee(e.kind).toLowerCase()]});function Pa({of:e,wei:t,isOpen:n}){let{chainId:r,address:o,entryPoint:a,burstLeftOut:i}=e,{decimalsOf:u,coinOf:c}=P(),l=Ft(t,u(r)),p=s("b",{title:`${t} wei`,children:`${l} ${c(r)}`}),h=`0xb760faf9${o.slice(2).padStart(64,"0")}`,d=`cast send ${a} 'depositTo(address)' ${o} --value ${l}ether --chain ${r}`;return s("details",{class:"top-up",open:n,children:[s("summary",{children:["Send ",p]}),s(De,{of:{Amount:[p,s(Ct,{text:l,what:"the amount"})],"To the EntryPoint":s(A,{whole:!0,id:a,chainId:r}),"By the call":[s("code",{children:["depositTo(",o,")"]}),s(Ct,{text:h,what:"the calldata",children:"Calldata"}),s(Ct,{text:d,what:"a command for cast",children:"For cast"})]}}),s("p",{class:"faint",children:["That lasts ",e.topUpDays," days or more at the usual rate",e.watched&&", and makes the balance at least twice its minimum","."," ",i&&["A burst of ",s(K,{wei:i,chainId:r})," is left out. "],"A plain transfer to the EntryPoint, without that call, does not reach this deposit."]})]})}var Us=e=>["low-balance","low-runway"].includes(e.kind);function Aa({deposit:e,isOpen:t}){let{chainId:n,topUp:r,own:o}=e,a=e.isShort?"At its usual rate it needs no top-up, so see who is spending.":"It needs no top-up now. The alert resolves at one of the next checks.";return s("li",{class:e.tone,children:[s("h3",{children:[o.map(i=>s(_s,{alert:i})),!o.length&&s(E,{tone:e.tone,children:"Short runway"}),s(A,{id:e.address,kind:"paymaster",chainId:n}),s("span",{class:"faint",children:[s(j,{id:n}),", EntryPoint ",Dt(e)]}),s("span",{children:["Balance ",s("b",{children:s(K,{wei:e.balance,chainId:n})}),", runway ",s("b",{children:Yn(e)})]})]}),o.map(i=>(r===null||!Us(i))&&s("p",{children:i.message})),r!==null&&r!=="0"&&s(Pa,{of:e,wei:r,isOpen:t}),r==="0"&&(e.isShort||o.some(Us))&&s("p",{children:a})]})}function xa({alert:e}){return s("li",{class:Fe(e),children:[s("h3",{children:[s(_s,{alert:e}),e.paymaster&&s(A,{id:e.paymaster,kind:"paymaster",chainId:e.chainId}),s("span",{class:"faint",children:[e.chainId>0&&[s(j,{id:e.chainId}),", "],"fired ",s(Ke,{time:e.firedAt})]})]}),s("p",{children:e.message})]})}function zn({deposits:e,alerts:t,most:n=1/0}){let r=e.filter(u=>u.isAtRisk),o=Ot(t).filter(u=>!r.some(({own:c})=>c.includes(u))),a=[...r.slice(0,n).map((u,c)=>({tone:u.tone,item:s(Aa,{deposit:u,isOpen:c===0},u.key)})),...o.slice(0,n).map(u=>({tone:Fe(u),item:s(xa,{alert:u},u.id)}))].sort(sn),i=r.length+o.length-a.length;return a.length?s(g,{children:[s("ul",{class:"risks",children:a.map(({item:u})=>u)}),i>0&&s("p",{class:"more",children:[i," more: see ",s("a",{href:"/alerts",children:"all alerts"})," and ",s("a",{href:"/paymasters",children:"all deposits"}),"."]})]}):s("p",{class:"state",children:"No alert is open, and no deposit is known to be short."})}function Ws(){let e=I(rn,{},{everyMs:5e3}),t=e.data?.paymasters.filter(n=>n.watched)??[];return e.data&&!t.length&&!e.data.alerts.nodes.length?null:s(B,{title:"Needs attention",asked:{...e,problems:[]},children:({alerts:n})=>s(zn,{deposits:at(t,n.nodes),alerts:n.nodes,most:4})})}var Vs=v(`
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
`);function Hs(){let e=L({usual:null,names:["paymaster"]}),{query:t,link:n}=Y(),r=we("severity",["","critical","warning"]),{paymaster:o}=e.where,i={chainIds:e.where.chainIds&&[e.where.chainIds,0].flat(),paymaster:o,kind:t.kind||void 0,severity:r||void 0},u=I(Vs,{where:{...i,open:!0},first:1e3,counts:!1},{everyMs:5e3}),c=[{...D("Severity",l=>l.severity),show:l=>s(Qs,{alert:l})},{...D("Kind",l=>l.kind),show:({kind:l})=>s("a",{href:n({kind:l}),children:ee(l)})},F("Paymaster","paymaster",l=>l.paymaster),{...ue,show:({chainId:l})=>l?s(j,{id:l}):"All"},ve("Fired",l=>l.firedAt),D("Message",l=>l.message,"prose")];return s(g,{children:[s(Q,{title:"Alerts",children:s("span",{class:"faint",children:"On the paymasters of --watch and of the config file"})}),s(M,{filter:e,children:[s(pe,{name:"severity",label:"Severity",value:r,choices:[["","Any severity"],["critical","Critical"],["warning","Warning"]]}),i.kind&&s(Kn,{name:"kind",title:"Kind",children:ee(i.kind)})]}),s(ie,{title:"Open alerts",asked:u,about:i,rows:({page:l})=>Ot(l.nodes),keyOf:l=>l.id,columns:c,empty:"None is open."}),u.data&&s(Oe,{title:"Resolved alerts",question:Vs,variables:{where:{...i,open:!1}},keyOf:l=>l.id+l.firedAt,columns:c.toSpliced(5,0,ve("Resolved",l=>l.resolvedAt)),empty:"None has resolved."})]})}v(`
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
`);var Ta=v(`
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
`),Jn=({success:e})=>s(E,{tone:e?"good":"bad",children:e?"Succeeded":"Failed"}),Ra=e=>({...e,show:void 0});function Ea(e){let t=P().isOneChain(e),n=(r,o)=>r?Ra(o):o;return[F("Operation","operation",r=>r.hash),{title:"Outcome",show:r=>s(Jn,{success:r.success}),csv:({success:r})=>({success:r})},ve("Time",r=>r.blockTime),n(t,ue),n(e.sender,F("Wallet","wallet",r=>r.sender)),{...D("Summary",r=>r.summary,"prose"),show:r=>s(g,{children:[s("bdi",{children:r.summary??"\u2013"}),r.revertMessage&&s("bdi",{class:"reason bad",children:r.revertMessage})]})},n(e.app,{...F("App","app",r=>r.app),style:"minor"}),n(e.paymaster,F("Paymaster","paymaster",r=>r.paymaster,"None")),_("Gas cost",r=>r.actualGasCost),{title:"More",csv:r=>({cost_usd:r.costUsd,payment_type:r.paymentType.toLowerCase(),revert_message:r.revertMessage,block_number:r.blockNumber,transaction_hash:r.transactionHash})}]}function me({title:e="Operations",where:t,size:n}){return s(Oe,{title:e,question:Ta,size:n,variables:{where:t},keyOf:r=>r.hash,columns:Ea(t),empty:"No indexed operation matches. New ones appear here as they are mined."})}v(`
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
`);var Fa=v(`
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
`);function Ks({id:e}){let t=ne(bt("A transaction's hash"),e),n=I(Fa,{hash:t}),r=n.data?.bundle,o=n.data?.revertedBundles.nodes[0],a=r??o,i=a?.chainId,u=l=>s(K,{exact:!0,wei:l,chainId:i}),c=a&&{Reason:o?.message,"That means":o?.cause,"Who must fix it":o?.fixer,"Wallet at fault":o?.sender&&s(A,{id:o.sender,kind:"wallet",chainId:i}),"Its paymaster":o?.paymaster&&s(A,{id:o.paymaster,kind:"paymaster",chainId:i}),Time:ce(a.blockTime),Block:[R(a.blockNumber)," on ",s(j,{id:i})],Bundler:s(A,{id:a.bundler,kind:"bundler",chainId:i}),"Bundler's loss":o&&u(o.loss),"Paid to":r&&s(A,{id:r.beneficiary,chainId:i}),"Its operations paid":r&&u(r.revenue),"It cost the bundler":r&&u(r.cost),Profit:r&&u(r.profit)};return s(g,{children:[s(Q,{title:"Bundle",children:[o&&s(E,{tone:"bad",children:"Reverted"}),s(A,{whole:!0,id:t,chainId:i})]}),s(B,{title:"Summary",asked:a?{...n,problems:[]}:n,children:()=>c?s(De,{of:c}):s("p",{class:"state",children:"No indexed transaction with operations has this hash."})}),r&&s(me,{where:{chainIds:[r.chainId],transactionHash:t,fromBlock:r.blockNumber,toBlock:r.blockNumber}})]})}var Na=v(`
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
`),Ba=[F("Bundle","bundle",e=>e.transactionHash),ve("Time",e=>e.blockTime),ue,F("Bundler","bundler",e=>e.bundler),F("Paymaster","paymaster",e=>e.paymaster),_("Loss",e=>e.loss),D("Reason",e=>e.message,"prose")];function js({where:e}){return s(Oe,{title:"Reverted bundles",question:Na,variables:{where:e},keyOf:t=>t.transactionHash,columns:Ba,empty:"None was found. They are looked for only with --reverted-bundles."})}function U({where:e,and:t={},path:n="/operations",of:r,children:o}){let a=Ve(),i=o??R(r??0);return["success","hasPaymaster","paymentType","deploys","firstOperation"].some(c=>e[c]!=null&&t[c]!=null&&e[c]!==t[c])?s("span",{children:i}):s("a",{class:"figure",href:a(n,{...e,...t}),"data-count":r,children:i})}function Zn({spendUsd:e,unpricedOperations:t}){return e===null?t?"No price":ke(0):t?`At least ${ke(e)}`:ke(e)}function Ne({title:e,about:t,of:n,children:r}){return s("div",{children:[s("dt",{children:e}),s("dd",{children:[r,n?.complete===!1&&s("small",{class:"warn",children:"Not complete"}),s("small",{children:t})]})]})}var qa=v(`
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
`);function Pe({where:e,money:t="spend"}){let{nameOf:n}=P(),r=I(qa,{where:e}),o=P().isOneChain(e);return s(B,{title:"Totals",asked:r,children:({all:[a],fresh:[i],chains:u})=>{if(!a?.operations)return s("p",{class:"state",children:"No indexed operation matches."});let c=l=>be(l/a.operations);return s("dl",{class:"tiles",children:[s(Ne,{title:"Operations",of:a,about:"Failed ones too",children:s(U,{where:e,of:a.operations})}),s(Ne,{title:"Failed",of:a,about:`${c(a.failedOperations)}; their gas was charged`,children:s(U,{where:e,and:{success:!1},of:a.failedOperations})}),s(Ne,{title:"Sponsored",of:a,about:`${c(a.sponsoredOperations)}; no token was taken`,children:s(U,{where:e,and:{paymentType:"SPONSORED"},of:a.sponsoredOperations})}),!e.sender&&s(Ne,{title:"Active wallets",of:a,about:"Senders, once on each chain",children:s(U,{where:e,path:"/wallets",of:a.activeWallets})}),!e.sender&&i&&s(Ne,{title:"New wallets",of:i,about:i.undecidedWallets?`${R(i.undecidedWallets)} more may be`:"By their first operation",children:s(U,{where:e,and:{firstOperation:!0},of:i.newWallets})}),u.map(l=>{let p={...e,chainIds:[l.chainId??0]},h=o?"":` on ${n(l.chainId)}`;return t==="gasCost"?s(Ne,{title:`Gas cost${h}`,of:a,about:"Whoever paid",children:s(U,{where:p,children:s(K,{wei:l.gasCost,chainId:l.chainId})})}):s(g,{children:[s(Ne,{title:`Spend${h}`,of:l,about:`${Zn(l)}, from paymasters' deposits`,children:s(U,{where:p,and:{hasPaymaster:!0},children:s(K,{wei:l.spend,chainId:l.chainId})})}),e.paymaster&&o&&s(Ne,{title:"Spend on failures",of:a,about:"Part of the spend",children:s(U,{where:p,and:{success:!1},children:s(K,{wei:l.failedSpend,chainId:l.chainId})})})]})})]})}})}var Xn=v(`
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
`),Gs=v(`
  query WalletCount($where: OperationFilter) {
    operationStats(where: $where, acrossChains: true) {
      activeWallets
    }
  }
`),La={wallet:{title:"Wallet",group:"WALLET",filter:"sender",kind:"wallet",path:"/wallets",byChain:!0},paymaster:{title:"Paymaster",group:"PAYMASTER",filter:"paymaster",none:"No paymaster",kind:"paymaster",path:"/paymasters/spend",byChain:!0},app:{title:"App",group:"APP",filter:"app",none:"No call known",kind:"app",path:"/apps"},factory:{title:"Factory",group:"FACTORY",filter:"walletFactory",none:"Not seen deployed",kind:"factory",path:"/factories"},bundler:{title:"Bundler",group:"BUNDLER",filter:"bundler",none:"Unknown",kind:"bundler",path:"/bundlers"},project:{title:"Project",group:"PROJECT",filter:"project"},walletKind:{title:"Wallet kind",group:"WALLET_KIND",filter:"walletKind",none:"Unknown"}};function Ys(e,t){let n=La[e],r=Ve(),o=P().isOneChain(t),a=!o&&!n.byChain,i=m=>({...t,chainIds:m.chainId?[m.chainId]:t.chainIds,...m[e]?{[n.filter]:m[e]}:{unknown:[t.unknown??[],n.group].flat()}}),u=m=>{let $=m[e];if(!$||!n.kind)return s("bdi",{class:$?"":"faint",children:$??n.none});let C=$t(n.kind,$,m.chainId)+(e==="paymaster"?"/spend":""),w=r(C,e==="wallet"?{...t,chainIds:i(m).chainIds}:t);return s(A,{id:$,kind:n.kind,chainId:m.chainId,link:w})},c=(m,$,C,w,x)=>({title:m,about:$,style:"number",show:re=>s(U,{where:i(re),and:w,path:x,of:C(re)}),csv:re=>({[St(m)]:C(re)})}),l=(m,$,C,w)=>({..._(m,C),about:$,show:x=>s(U,{where:i(x),and:w,children:s(K,{wei:C(x),chainId:x.chainId})})}),p={hasPaymaster:!0},h={OPERATIONS:c("Operations","failed ones too.",m=>m.operations),FAILED_OPERATIONS:c("Failed","operations whose call failed.",m=>m.failedOperations,{success:!1}),ACTIVE_WALLETS:c("Wallets","senders, once on each chain.",m=>m.activeWallets,{},"/wallets"),DEPLOYMENTS:c("Deployments","operations that deployed their wallet.",m=>m.deployments,{deploys:!0}),GAS_COST:l("Gas cost","all gas that was charged, whoever paid.",m=>m.gasCost),SPEND:l("Spend","the gas that was charged to paymasters' deposits.",m=>m.spend,p),SPEND_USD:{title:"Spend in dollars",about:"the gas that was charged to paymasters' deposits, each operation at its own time.",style:"number",show:m=>s(U,{where:i(m),and:p,children:Zn(m)}),csv:m=>({spend_usd:m.spendUsd,unpriced_operations:m.unpricedOperations})}},d=Object.keys(h).filter(m=>m==="ACTIVE_WALLETS"?e!=="wallet":!a||m!=="SPEND"&&m!=="GAS_COST"),y={title:n.title,show:u,csv:m=>({[St(n.title)]:m[e]})},b=a?[y]:[y,o?{...ue,show:void 0}:ue],k=m=>`${m.chainId} ${m[e]}`,O={where:t,group:n.group,across:a};async function*S(m){let $=new Set,C=e==="wallet"?(await Re(Gs,{where:t},m)).data.operationStats[0]:void 0;for(let w=0,x=!0;x;w+=ot){let{data:re,problems:W}=await Re(Xn,{...O,whole:!0,first:ot,skip:w},m);yield{rows:re.rows.filter(G=>!$.has(k(G))&&$.add(k(G))),problems:W,total:C?.activeWallets},x=re.rows.length===ot}}let f={about:t,read:S,columns:[...b,...d.map(m=>h[m])]};return{grouping:n,isOneChain:o,across:a,metrics:h,all:d,leading:b,keyOf:k,variables:O,exported:f}}function Z({title:e,by:t,where:n,order:r="OPERATIONS",money:o="SPEND"}){let{grouping:a,across:i,metrics:u,leading:c,keyOf:l,variables:p,exported:h}=Ys(t,n),d=Ve(),y=a.path?6:999,b=I(Xn,{...p,orderBy:r,first:y+1,whole:!1}),k=u[r==="SPEND"?"OPERATIONS":r],O=[...c,k,u[i?"SPEND_USD":o]],S=a.path&&!!b.data?.rows.length&&s("a",{class:"more",href:d(a.path,n,{sort:r}),children:[(b.data?.rows.length??0)>y?`These are the first ${y}. See all`:"See all columns"," \u2192"]});return s(B,{half:!0,title:e,asked:b,tools:s(he,{title:e,...h}),footer:S,children:({rows:f})=>s(le,{rows:f.slice(0,y),columns:O,keyOf:l})})}var Pt=50;function on({title:e,by:t,where:n}){let{isOneChain:r,metrics:o,all:a,leading:i,keyOf:u,variables:c,exported:l}=Ys(t,n),{query:p,link:h,change:d}=Y(),y=G=>r||G!=="SPEND"&&G!=="GAS_COST",b=we("sort",Object.keys(o)),k=y(b)?b:"SPEND_USD",O=we("order",["descending","ascending"]),S=Number(p.page??1),f=(S-1)*Pt;if(!Number.isInteger(S)||S<1||f>It)throw new ae(`There is no page \u201C${p.page}\u201D.`);let m={orderBy:k,ascending:O==="ascending",first:Pt+1,skip:f,whole:!0},$=I(Xn,{...c,...m},{holds:!0}),C=I(Gs,{where:n},{enabled:t==="wallet"}).data?.operationStats,w=G=>{let dn={link:h({sort:G,order:G===k&&O==="descending"?"ascending":""}),order:G===k?O:void 0};return{...o[G],sort:y(G)?dn:void 0}},x=$.data?.rows.length??0,re=G=>()=>d({page:G>1?`${G}`:""}),W=s(jn,{steps:[["Previous",S>1&&re(S-1)],["Next",x>Pt&&!$.isBusy&&re(S+1)]],children:x>0&&`${R(f+1)} to ${R(f+Math.min(x,Pt))}`}),de=[C&&s("span",{class:"total faint",children:[R(C[0]?.activeWallets??0)," in all"]}),s("span",{class:"news"}),s(he,{title:e,...l})];return s(B,{title:e,asked:$,tools:de,footer:W,children:({rows:G})=>s(le,{rows:G.slice(0,Pt),columns:[...i,...a.map(w)],keyOf:u})})}function an({title:e,where:t,asked:n,type:r,format:o,tick:a=mr,half:i=!0,...u}){let{route:c}=te(),l=Ve(),p=Un(t),h=n.data?u.points(n.data):[],d=[...new Set(h.map(({line:f})=>f))],y=d.map(f=>h.filter(({line:m})=>m===f)),b=r==="bar",k={type:r,data:{datasets:y.map((f,m)=>({label:d[m],data:f.map(({start:$,value:C})=>({x:Date.parse($??""),y:C})),borderColor:Le(m),backgroundColor:Le(m),borderWidth:b?0:2,pointRadius:f.length<40?2:0,maxBarThickness:44}))},options:{interaction:{mode:"nearest",axis:"x",intersect:!1},onClick:(f,m,$)=>{let[C]=$.getElementsAtEventForMode(f.native,"nearest",{intersect:b},!1),w=C&&y[C.datasetIndex]?.[C.index];!w?.start||matchMedia("(pointer: coarse)").matches||c(l("/operations",{...t,...Ee(t,w.start,p),...w.and}))},scales:{x:{...Nt(p==="HOUR"?"hour":"day"),stacked:b},y:{stacked:b,beginAtZero:!0,ticks:{maxTicksLimit:5,callback:f=>a(Number(f))}}},plugins:{tooltip:{callbacks:{label:({dataset:f,parsed:m})=>`${f.label}: ${o(m.y??0)}`,footer:f=>f.every(m=>y[m.datasetIndex]?.[m.dataIndex]?.complete)?"":"Not complete"}}}}},O=[{title:e,csv:({start:f,line:m,value:$,complete:C})=>({start:f,line:m,value:$,complete:C})}],S=[s("span",{class:"news faint",children:["by ",p.toLowerCase()]}),s(he,{title:e,about:t,columns:O,read:()=>[{rows:h,problems:n.problems}]})];return s(B,{half:i,title:e,asked:n,tools:S,children:()=>h.some(({value:f})=>f)?s(Bt,{config:k,about:`${e} over time. The CSV has its numbers.`},JSON.stringify(t)):s("p",{class:"state",children:"Nothing matches."})})}var zs=v(`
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
`),Ma=v(`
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
`),Ua=v(`
  query WalletSeries($where: OperationFilter, $interval: Interval) {
    buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {
      start
      activeWallets
      newWallets
      complete
      problems
    }
  }
`),ln=e=>({where:e,interval:Un(e)}),er=e=>({chainIds:[e??0]});function je({where:e,title:t="Operations",half:n}){let{nameOf:r}=P();return s(an,{title:t,where:e,half:n,type:"bar",format:R,asked:I(zs,ln(e)),points:({buckets:o})=>o.map(a=>({...a,line:r(a.chainId),value:a.operations,and:er(a.chainId)}))})}function Js({where:e}){let{nameOf:t}=P();return s(an,{title:"Sponsored share",where:e,type:"line",format:be,tick:n=>`${Math.round(100*n)}%`,asked:I(zs,ln(e)),points:({buckets:n})=>n.map(r=>({...r,line:t(r.chainId),value:r.sponsoredShare,and:{...er(r.chainId),paymentType:"SPONSORED"}}))})}function Zs({where:e}){return s(an,{title:"Active and new wallets",where:e,type:"line",format:R,asked:I(Ua,ln(e)),points:({buckets:t})=>t.flatMap(n=>[{...n,line:"Active",value:n.activeWallets},{...n,line:"New",value:n.newWallets,and:{firstOperation:!0}}])})}function un({where:e}){let{nameOf:t,coinOf:n,inCoinsOf:r}=P(),o=I(Ma,ln(e)),a=o.data?.buckets.every(i=>i.unpricedOperations===0);return s(an,{title:"Sponsorship spend",where:e,type:a?"bar":"line",format:Ae,tick:Ae,asked:o,points:({buckets:i})=>i.map(u=>({...u,line:`${t(u.chainId)} (${a?"USD":n(u.chainId)})`,value:a?u.spendUsd??0:r(u.chainId,u.spend),and:{...er(u.chainId),hasPaymaster:!0}}))})}function Xs(){let e=L();return s(g,{children:[s(Q,{title:"Operations"}),s(M,{filter:e}),s(Pe,{where:e.where,money:"gasCost"}),s(me,{where:e.where})]})}function eo(){let e=Ie();return s(st,{of:{Bundlers:J("/bundlers",e),"Reverted bundles":J("/bundlers/reverted",e)}})}function At({kind:e}){let t=L(),n=ee(en(e));return s(g,{children:[s(Q,{title:n}),e==="bundler"&&s(eo,{}),s(M,{filter:t}),s(on,{title:n,by:e,where:t.where},e)]})}function to(){let e=L({names:["bundler","entryPoint","transactionHash","fromBlock","toBlock"]});return s(g,{children:[s(Q,{title:"Bundlers"}),s(eo,{}),s(M,{filter:e}),s(js,{where:e.where})]})}function cn({kind:e,chain:t,id:n}){let r=kt(),o=t==="all"?void 0:ne(r,t),a=ne(se("The address"),n),i={[e==="factory"?"walletFactory":e]:a,...o&&{chainIds:[o]}},u=L({fixed:i}),{where:c}=u;return s(g,{children:[s(Q,{title:Se(a,o)??ee(e),children:[s(E,{children:[ee(e),o&&[" on ",s(j,{id:o})]]}),s(A,{whole:!0,id:a,chainId:o}),e==="factory"&&s("span",{class:"faint",children:"All operations of the wallets that it deployed"})]}),s(M,{filter:u}),s(Pe,{where:c}),s(je,{where:c,title:"Operations over time",half:!1}),s(Z,{title:"Who paid",by:"paymaster",where:c,money:"GAS_COST"}),s(Z,{title:"Top wallets",by:"wallet",where:c,money:"GAS_COST"}),s(me,{where:c})]})}function no(){let e=L({fixed:{deploys:!0}}),{where:t}=e;return s(g,{children:[s(Q,{title:"Deployments",children:s("span",{class:"faint",children:"The operations that deployed their wallet"})}),s(M,{filter:e}),s(je,{where:t,title:"Wallets deployed",half:!1}),s(Z,{title:"By factory",by:"factory",where:t,order:"DEPLOYMENTS"}),s(Z,{title:"By wallet kind",by:"walletKind",where:t,order:"DEPLOYMENTS"}),s(me,{title:"Deployments",where:t})]})}var Qa=v(`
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
`),_a={SPONSORED:"Sponsored: the wallet paid nothing",TOKEN:"A paymaster paid, and took a token",SELF:"The wallet paid",BUNDLER:"The bundler paid: the operation had no fee"},ro=e=>BigInt(e).toLocaleString("en-US"),Wa=[D("Call",e=>e.callIndex+1),F("To","app",e=>e.target),D("Method",e=>(e.method??e.selector??"None")+(e.isDelegateCall?" (delegated)":"")),_("Value",e=>e.value,!0),{...D("Input",e=>e.arguments??e.data,"prose"),show:e=>s("code",{class:"clamp",tabIndex:0,children:e.arguments??e.data})}],Va=[F("Token",void 0,e=>e.token),D("Kind",e=>e.standard.replace("erc","ERC-")+(e.tokenId?` no. ${e.tokenId}`:"")),F("From",void 0,e=>e.fromAddress),F("To",void 0,e=>e.toAddress),{title:"Amount",style:"number",show:e=>e.standard==="erc20"?s(He,{exact:!0,...e}):ro(e.amount),csv:e=>({amount_smallest_units:e.amount})}];function Ha({of:e}){return e.failureKind==="prefund-too-low"?s(g,{children:"Its gas limits covered less than it used, so its calls were undone."}):e.failureKind!=="post-op"?s(g,{children:"Its call reverted."}):s(g,{children:["The paymaster ",s(A,{id:e.paymaster,kind:"paymaster",chainId:e.chainId})," is the cause, and not the app: its postOp reverted, which undid the calls."]})}function Ka(e){let{chainId:t}=e;return{Wallet:[s(A,{id:e.sender,kind:"wallet",chainId:t})," ",e.walletKind&&s(E,{children:e.walletKind})],"Deployed it with":e.factory&&s(A,{id:e.factory,kind:"factory",chainId:t}),Time:ce(e.blockTime),Block:[R(e.blockNumber)," on ",s(j,{id:t})," ",!e.final&&s(E,{tone:"warn",children:"Not final"})],Bundle:s(A,{id:e.transactionHash,kind:"bundle",chainId:t}),EntryPoint:`v${e.entryPointVersion}`,Nonce:e.nonceSequence+(e.nonceKey==="0"?"":` of key 0x${BigInt(e.nonceKey).toString(16)}`)}}function ja(e){let{chainId:t}=e,n=r=>r!==null&&` (${ke(r)})`;return{Payment:_a[e.paymentType],Paymaster:e.paymaster&&s(A,{id:e.paymaster,kind:"paymaster",chainId:t}),"Gas cost":[s(K,{exact:!0,wei:e.actualGasCost,chainId:t}),n(e.costUsd)],"Gas used":ro(e.actualGasUsed),"Token taken":e.tokenAmount&&[s(He,{exact:!0,amount:e.tokenAmount,units:e.tokenUnits,symbol:e.tokenSymbol}),n(e.tokenAmountUsd)],Token:e.token&&s(A,{id:e.token,chainId:t}),Bundler:s(A,{id:e.bundler,kind:"bundler",chainId:t})}}function so({id:e}){let t=ne(bt("An operation's hash"),e),n=I(Qa,{hash:t}),r=n.data?.userOperation,o="No indexed operation has this hash. It may not be mined yet, or be outside the indexed blocks.",a={asked:{...n,error:null,problems:[]},about:{operation:t}};return s(g,{children:[s(Q,{title:"Operation",children:[r&&s(Jn,{success:r.success}),s(A,{whole:!0,id:t,kind:"operation"})]}),r?.summary&&s("p",{class:"lead",children:s("bdi",{children:r.summary})}),r&&!r.success&&s("p",{class:"notice alarm",children:[s("b",{children:"It failed, and its gas was still charged."})," ",s(Ha,{of:r})," ",r.revertMessage?["The reason given: ",s("q",{children:s("bdi",{children:r.revertMessage})})]:"No reason was given."]}),s(B,{half:!!r,title:"Summary",asked:n,children:()=>r?s(De,{of:Ka(r)}):s("p",{class:"state",children:o})}),r&&s(g,{children:[s(B,{half:!0,title:"Who paid what",...a,children:()=>s(De,{of:ja(r)})}),s(ie,{...a,title:r.success?"What it did":"What it tried",rows:()=>r.calls,columns:Wa,empty:r.callsStatus==="empty"?"It asked its wallet to do nothing.":"Its calls could not be decoded."}),s(ie,{...a,title:"Token transfers",rows:()=>r.transfers.map(i=>({...i,chainId:r.chainId})),columns:Va,empty:"It moved no tokens."})]})]})}function oo(){let e=L(),{where:t}=e;return s(g,{children:[s(Q,{title:"Overview"}),s(Ws,{}),s(M,{filter:e}),s(Pe,{where:t}),s(je,{where:t,title:"Operations over time"}),s(Zs,{where:t}),s(un,{where:t}),s(Js,{where:t}),s(me,{title:"Latest operations",where:t,size:8}),s(Z,{title:"Top paymasters",by:"paymaster",where:{hasPaymaster:!0,...t}}),s(Z,{title:"Top apps",by:"app",where:t}),s(Z,{title:"Top factories",by:"factory",where:t,order:"DEPLOYMENTS"}),s(Z,{title:"Top bundlers",by:"bundler",where:t}),s(Ya,{where:t}),s(Za,{ids:[t.chainIds??[]].flat()})]})}var Ga=v(`
  query Retention($where: OperationFilter, $weeks: Int!) {
    retention(where: $where, weeks: $weeks) {
      start
      wallets
      active
      problems
    }
  }
`);function Ya({where:e}){let t=Math.max(2,Math.min(12,Math.ceil(tt(e)/7)+1)),n=Array.from({length:t-1},(o,a)=>{let i=({active:l,wallets:p})=>a+1<l.length?(l[a+1]??0)/p:null,u=l=>i(l)!==null&&s("span",{class:"cohort",style:{"--share":`${45*(i(l)??0)}%`},children:be(i(l))}),c=a?void 0:"the share of them that sent an operation a week later. The last week is still running.";return{...D(`Week ${a+1}`,i,"number"),show:u,about:c}}),r=[D("Week of",o=>o.start.slice(0,10)),{...D("New wallets",o=>o.wallets,"number"),about:"those whose first operation is in that week and in the range, for its last 12 weeks at most.",show:({start:o,wallets:a})=>s(U,{where:{...e,...Ee(e,o,"WEEK")},and:{firstOperation:!0},of:a})},...n];return s(ie,{title:"Weekly retention",asked:I(Ga,{where:e,weeks:t}),about:e,rows:o=>o.retention.filter(a=>a.wallets>0),columns:r,empty:"No wallet is known to have been new."})}var za=e=>yt(e)?`${xe(e.lagSeconds)} behind`:ft(e)?"Loading history":"Up to date",Ja=[D("Chain",e=>e.name??`Chain ${e.id}`),{title:"State",show:e=>s(E,{tone:yt(e)?"bad":ft(e)?"warn":"good",children:za(e)})},{title:"Indexed",show:e=>[s("progress",{value:gt(e),"aria-label":"Indexed share"}),be(gt(e))]},{title:"Since",show:({indexedRanges:[e]})=>e&&(e.fromBlock?ce(e.fromTime):"The first block")},D("Head",e=>R(e.headBlock),"number"),{title:"Providers",style:"prose",show:({providers:e})=>e.map(({name:t,healthy:n})=>s("div",{children:[t," ",s(E,{tone:n?"good":"bad",children:n?"Healthy":"Failing"})]}))}];function Za({ids:e}){let{chains:t}=P();return s("section",{class:"panel","aria-label":"Chains",children:[s("h2",{children:"The chains now"}),s("div",{class:"body",children:s(le,{rows:t.filter(({id:n})=>!e.length||e.includes(n)),columns:Ja})})]})}var Xa=v(`
  query Caps($chainId: ChainID!, $address: Address!) {
    paymaster(chainId: $chainId, address: $address) {
      watched
    }
    capProgress {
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
  }
`),ei=v(`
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
`),ti={operation:"Per operation","wallet-day":"Per wallet and day",day:"Per day",month:"Per month",contract:"Contract not allowed","unknown-calls":"Calls unknown"},ao=e=>e.replace(/^\S+/,t=>ti[t]??t).replace(" usd"," in dollars").replace(" operations"," in operations"),ni=.8,xt=e=>Number(e.used)/(Number(e.allowed)||1);function ri({of:e}){let t=Number(e.used)>Number(e.allowed),n=t?"bad":xt(e)>=ni?"warn":e.complete?"good":"plain";return s(g,{children:[s("progress",{class:n,value:xt(e),"aria-label":"Used share"}),s(E,{tone:n,children:[t?"Passed: ":n==="warn"?"Near: ":"",be(xt(e))]})]})}function io({of:e,value:t}){return e.unit==="wei"?s(K,{wei:t,chainId:e.chainId}):s(g,{children:e.unit==="usd"?ke(Number(t)):`${R(Number(t))} operations`})}function si({of:e}){let{chains:t}=P(),n=[e.complete?"":"At least ",s(io,{of:e,value:e.used})];if(e.cap==="operation"||e.cap==="wallet-day"&&!e.wallet)return n;let r={chainIds:e.chainId?[e.chainId]:t.filter(({testnet:o})=>!o).map(({id:o})=>o),...rt(e.cap==="month"?"this-month":"today"),...e.paymaster?{paymaster:e.paymaster}:{watched:!0},project:e.project,sender:e.wallet};return s(U,{where:r,of:e.unit==="operations"?Number(e.used):void 0,children:n})}var oi=[D("Cap",e=>ao(e.cap)),D("Of",e=>(e.project??"This paymaster")+(e.chainId?"":", all chains")),{title:"Use",show:e=>s(ri,{of:e})},{title:"Used",about:"the present UTC day or month, or today's largest operation or wallet. Projects count all watched paymasters.",style:"number",show:e=>s(si,{of:e}),csv:({used:e,allowed:t,unit:n,complete:r})=>({used:e,allowed:t,unit:n,complete:r})},{title:"Allowed",style:"number",show:e=>s(io,{of:e,value:e.allowed})},{...D("Wallet",e=>e.wallet),show:e=>e.wallet&&s(A,{id:e.wallet,kind:"wallet",chainId:e.chainId})}],ai=[F("Operation","operation",e=>e.userOpHash),ve("Time",e=>e.blockTime),F("Wallet","wallet",e=>e.sender),_("Gas cost",e=>e.actualGasCost),D("Broke",e=>e.rules.map(ao).join(", "),"prose")];function lo({chainId:e,address:t}){let n=I(Xa,{chainId:e,address:t}),r={chainIds:[e],paymaster:t},o=L({fixed:r,names:[]}),{since:a,until:i}=o.where,u=n.data?.paymaster.watched,c=l=>u&&(l.chainId??e)===e&&(l.paymaster??t)===t;return s(g,{children:[s(ie,{title:"Caps",asked:n,about:r,rows:({capProgress:l})=>l.filter(c).sort((p,h)=>xt(h)-xt(p)),columns:oi,empty:"It has no caps. Set them under paymasters: in the config file."}),u&&s(g,{children:[s(M,{filter:o}),s(Oe,{title:"Broken policies",question:ei,variables:{where:{...r,since:a,until:i}},keyOf:l=>l.userOpHash,columns:ai,empty:"No operation passed a cap or called a contract outside the allowed list."})]})]})}var ii=v(`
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
`),uo=["STAKE","UNLOCK","STAKE_WITHDRAWAL"],tr={moves:["All that moved money",["DEPOSIT","WITHDRAWAL","CHARGE",...uo]],funding:["Top-ups and withdrawals",["DEPOSIT","WITHDRAWAL"]],charges:["Charges",["CHARGE"]],stakes:["Changes of stake",uo],checks:["Balance checks",["OBSERVATION"]]},li={DEPOSIT:"Top-up",OBSERVATION:"Balance check"},ui=({kind:e,amount:t})=>t&&t!=="0"&&["CHARGE","WITHDRAWAL","STAKE_WITHDRAWAL"].includes(e)?`-${t}`:t;function co({chainId:e,address:t}){let n=L({fixed:{chainIds:[e]},names:["entryPoint"],isKept:!0}),r=we("entries",Object.keys(tr)),{since:o,until:a,entryPoint:i}=n.where,u=(l,p)=>({..._(l,p),show:h=>s(K,{exact:!0,wei:p(h),chainId:e})}),c=[{...D("Entry",l=>l.kind.toLowerCase()),show:({kind:l})=>s(E,{tone:l==="DEPOSIT"?"good":"plain",children:li[l]??ee(l)})},ve("Time",l=>l.blockTime),{...F("EntryPoint",void 0,l=>l.entryPoint),style:"minor"},{...D("Transaction",l=>l.transactionHash),show:l=>s(A,{id:l.transactionHash,kind:l.kind==="CHARGE"?"bundle":"transaction",chainId:e})},r==="checks"?u("Drift",l=>l.drift):u("Amount",ui),u("Balance",l=>l.balance)];return s(g,{children:[s(M,{filter:n,children:s(pe,{name:"entries",label:"Entries",value:r,choices:Object.entries(tr).map(([l,[p]])=>[l,p])})}),s(Oe,{title:"Ledger",question:ii,variables:{chainId:e,address:t,where:{since:o,until:a,entryPoint:i,kinds:tr[r][1]}},about:{chainIds:[e],paymaster:t,since:o,until:a,entryPoint:i,entries:r},keyOf:l=>[l.kind,l.entryPoint,l.blockNumber,l.transactionHash,l.logIndex,l.balance].join(),columns:c,empty:"No entry in the indexed blocks matches."})]})}function po({alerts:[e,...t],isShort:n,tone:r,watched:o}){return e?ee(e.kind)+(t.length?` +${t.length}`:""):n?"Short runway":o?r==="good"?"Fine":"Not known":"Not watched"}var nr=[{...D("State",po),show:e=>s(E,{tone:e.tone==="good"&&!e.watched?"plain":e.tone,children:po(e)})},{...D("EntryPoint",e=>e.entryPoint),show:Dt},{...D("Runway days",e=>e.runwayDays),title:"Runway",show:Yn},_("Balance",e=>e.balance),{..._("Burn a day",e=>e.burnPerDay),about:"the highest of the last hour's, day's and week's rates. The runway assumes it."},{..._("Top-up",e=>e.topUp,!0),about:"what an alert would advise: 30 days or more at the usual rate, without a burst, and twice its min_balance."},{...D("Empty at",e=>e.emptyAt,"minor"),show:e=>e.emptyAt?ce(e.emptyAt):"\u2013"}];function ho(){let e=Ie();return s(g,{children:[s(Q,{title:"Paymasters"}),s(st,{of:{Deposits:J("/paymasters",e),Spend:J("/paymasters/spend",e)}})]})}function mo(){let e=L({usual:null,names:[]}),{chainIds:t}=e.where;return s(g,{children:[s(ho,{}),s(M,{filter:e}),s(ie,{title:"Deposits, worst first",asked:I(rn,{chainIds:t}),about:{chainIds:t},rows:({paymasters:n,alerts:r})=>at(n,r.nodes),keyOf:n=>n.key,columns:[F("Paymaster","paymaster",n=>n.address),ue,...nr],empty:"No paymaster has been seen in the indexed blocks."})]})}function fo(){let e=L();return s(g,{children:[s(ho,{}),s(M,{filter:e}),s(on,{title:"Paymasters",by:"paymaster",where:e.where})]})}var ci=v(`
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
`),yo=864e5;function go({deposit:e,span:{since:t,until:n}}){let{chainId:r,address:o,entryPoint:a,balance:i,burnPerDay:u,runwayDays:c}=e,{coinOf:l,inCoinsOf:p}=P(),h=tt({since:t,until:n})<32?"HOUR":"DAY",d=I(ci,{chainId:r,address:o,entryPoint:a,interval:h,since:t,until:n}),y=Math.ceil(Date.now()/6e4)*6e4,b=(w,x)=>({x:w,y:x===null?null:p(r,x)}),k=d.data?.history.filter(w=>w.entryPoint===a)??[],O=d.data?.topUps.nodes.map(w=>b(Date.parse(w.blockTime),w.balance))??[],S=k.map(w=>b(Math.min(y,Date.parse(vt(w.start,h))),w.balance)).concat(O).sort((w,x)=>w.x-x.x),f=[];if(!n&&i!==null&&u!==null&&c!==null){let w=Math.min(c,Math.max(1,(y-(S[0]?.x??y))/yo)),x=Math.max(0,p(r,i)-w*p(r,u));f.push(b(y,i),{x:y+w*yo,y:x})}let m=w=>({borderWidth:2,borderColor:Le(w),backgroundColor:Le(w)}),$={type:"line",data:{datasets:[{...m(1),label:"Top-ups",data:O,showLine:!1,pointStyle:"triangle",pointRadius:6},{...m(0),label:`Balance (${l(r)})`,data:S,stepped:"before",fill:!0,pointRadius:0,backgroundColor:`${Le(0)}26`},{...m(4),label:"At the present burn",data:f,borderDash:[5,4],pointRadius:2}]},options:{interaction:{mode:"nearest",intersect:!1},scales:{x:Nt("hour"),y:{beginAtZero:!0,ticks:{maxTicksLimit:6,callback:w=>Ae(Number(w))}}},plugins:{tooltip:{callbacks:{label:w=>`${w.dataset.label}: ${Ae(w.parsed.y??0)}`}}}}};return s(B,{title:"Balance",asked:d,tools:s(he,{title:"Balance",about:{chainIds:[r],paymaster:o,entryPoint:a,since:t,until:n},read:()=>[{rows:k,problems:d.problems}],columns:[{title:"Balance",csv:({start:w,balance:x})=>({start:w,closing_balance_wei:x})}]}),children:()=>S.length?s(Bt,{tall:!0,config:$,about:"The balance over time. The CSV has its numbers."}):s("p",{class:"state",children:"No balance is known in this range."})})}function bo(e){let{chainId:t,address:n}=e,r=I(Ms,{chainId:t,address:n},{everyMs:5e3}),o=L({fixed:{chainIds:[t]},names:[],isKept:!0}),{query:a}=Y(),i=r.data?at([r.data.paymaster],r.data.alerts.nodes):[],u=i.find(l=>l.entryPoint===a.entryPoint)??i[0],c=r.data?.paymaster.watched?s("a",{class:"more",href:J("/alerts",{paymaster:n}),children:"Its alerts and their history \u2192"}):r.data&&s("p",{class:"more faint",children:"It is not watched, so it has no alerts. Add it with --watch."});return s(g,{children:[s(B,{title:"Needs attention",asked:r,footer:c,children:({paymaster:l,alerts:p})=>s(zn,{deposits:i,alerts:p.nodes.filter(h=>l.watched&&Gn(h,e))})}),r.data&&s(ie,{title:"Deposits",asked:r,about:{chainIds:[t],paymaster:n},rows:()=>i,keyOf:l=>l.key,columns:nr,empty:"This address has no deposit in the indexed blocks."}),u&&s(g,{children:[s(M,{filter:o,children:i.length>1&&s(pe,{name:"entryPoint",label:"EntryPoint",value:u.entryPoint,choices:i.map(l=>[l.entryPoint,`EntryPoint ${Dt(l)}`])})}),s(go,{deposit:u,span:o.where})]})]})}function wo({chainId:e,address:t}){let n=L({fixed:{chainIds:[e],paymaster:t}}),{where:r}=n,o=P().projects.length>1;return s(g,{children:[s(M,{filter:n}),s(Pe,{where:r}),s(un,{where:r}),s(je,{where:r,title:"Operations over time"}),s(Z,{title:"Who it pays for",by:"wallet",where:r,order:"SPEND"}),s(Z,{title:"What it pays for",by:"app",where:r,order:"SPEND"}),o&&s(Z,{title:"By project",by:"project",where:r,order:"SPEND"}),s(Z,{title:"By the wallet's factory",by:"factory",where:r,order:"SPEND"}),s(Z,{title:"By bundler",by:"bundler",where:r,order:"SPEND"}),n.set.every(a=>a==="token")&&s(pi,{where:r})]})}var di=v(`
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
`);function pi({where:e}){let t=we("margins",["token","day"]),{chainIds:n,paymaster:r,token:o,since:a,until:i}=e,u={where:{chainIds:n,paymaster:r,token:o,since:a,until:i},byDay:t==="day"},c=I(di,u,{holds:!0});if(!c.error&&!c.data?.tokenMargins.length)return null;let l=({day:d,token:y})=>({...e,...d&&Ee(e,d,"DAY"),...y?{token:y}:{unknown:["TOKEN"]},paymentType:"TOKEN"}),p=[...t==="day"?[D("Day",d=>d.day?.slice(0,10))]:[],F("Token",void 0,d=>d.token,"Unknown"),{...D("Operations",d=>d.operations,"number"),show:d=>s(U,{where:l(d),of:d.operations})},{title:"Revenue",about:"what it took in the token.",style:"number",show:d=>s(He,{amount:d.revenue,units:d.revenueUnits,symbol:d.symbol}),csv:d=>({revenue_smallest_units:d.revenue,revenue_units:d.revenueUnits})},_("Gas cost",d=>d.gasCost),nn("Revenue in dollars",d=>d.revenueUsd),nn("Gas in dollars",d=>d.gasCostUsd),{...nn("Margin",d=>d.marginUsd),about:"revenue less gas, each charge at its own time."},{title:"Dollars cover",show:d=>d.unpricedOperations?`Only ${R(d.operations-d.unpricedOperations)} of them`:"All",csv:d=>({unpriced_operations:d.unpricedOperations})}],h=[["token","By token"],["day","By day"]];return s(ie,{title:"Token margins",asked:c,about:u.where,tools:s(pe,{name:"margins",label:"Split the margins",value:t,choices:h}),rows:d=>d.tokenMargins,columns:p})}var hi=v(`
  query Statement($paymaster: Address!, $month: String!, $chainIds: [ChainID!]) {
    statement(paymaster: $paymaster, month: $month, chainIds: $chainIds, partial: true) {
      complete
      problems
      notes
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
`);function vo(e,t){let n=r=>e.reduce((o,a)=>o+r(a),0);return{chainId:t,operations:n(r=>r.operations),failedOperations:n(r=>r.failedOperations),spend:t?`${e.reduce((r,o)=>r+BigInt(o.spend??0),0n)}`:void 0,cents:e.some(r=>r.cents===null)?null:n(r=>r.cents??0)}}function mi({of:e,where:t}){let n=e.map(u=>({...u,cents:u.spendUsd===null?null:Math.round(100*u.spendUsd)})),r=[...Map.groupBy(n,u=>u.chainId)],o=r.map(([u,c])=>vo(c,u));r.length>1&&o.push(vo(n));let a=({chainId:u,project:c})=>({...t,project:c,...u&&{chainIds:[u]}});return s(le,{rows:n,totals:o,columns:[{title:"Chain",show:({chainId:u})=>u?s(j,{id:u}):"All chains"},{title:"Project",show:({project:u})=>s("bdi",{children:u??"Total"})},{title:"Operations",style:"number",show:u=>s(U,{where:a(u),of:u.operations})},{title:"Of them failed",style:"number",show:u=>s(U,{where:a(u),and:{success:!1},of:u.failedOperations})},{title:"Spend",style:"number",show:u=>u.spend&&s(U,{where:a(u),children:s(K,{exact:!0,wei:u.spend,...u})})},{title:"In dollars",style:"number",show:({cents:u})=>u===null?"No price":fn(u/100)}],empty:"It paid for no operation that is stored."})}function fi({of:e,where:t}){let n=({chainId:a,project:i,token:u})=>({...t,chainIds:[a],project:i,paymentType:"TOKEN",...u?{token:u}:{unknown:["TOKEN"]}}),r=({revenueUsd:a,unpricedOperations:i})=>a===null?"No price":fn(a)+(i?`, and ${R(i)} without a price`:""),o=[ue,D("Project",a=>a.project),F("Token",void 0,a=>a.token,"Unknown"),{title:"Operations",style:"number",show:a=>s(U,{where:n(a),of:a.operations})},{title:"Revenue",style:"number",show:a=>s(He,{exact:!0,amount:a.revenue,units:a.revenueUnits,symbol:a.symbol})},{title:"In dollars",style:"number",show:r}];return s(le,{rows:e,columns:o})}var yi=[ue,F("EntryPoint",void 0,e=>e.entryPoint),_("Opening",e=>e.opening,!0),_("Top-ups",e=>e.topUps,!0),_("Withdrawals",e=>e.withdrawals,!0),_("Charges",e=>e.charges,!0),_("Closing",e=>e.closing,!0)],gi=e=>e.replace(/[A-Z]/g,t=>`_${t.toLowerCase()}`);function ko({chainId:e,address:t}){let{chains:n,nameOf:r}=P(),o=Array.from({length:48},(d,y)=>ut.utc().minus({months:y}).toISODate().slice(0,7)),a=Y().query.month??o[1]??"";if(!/^20\d\d-(0[1-9]|1[0-2])$/.test(a))throw new ae(`A month is written as 2026-11, not as \u201C${a}\u201D.`);let i=we("chains",["this","all"]),u=i==="all"?void 0:[e],c=I(hi,{paymaster:t,month:a,chainIds:u},{everyMs:!1}),l={chainIds:u,paymaster:t,...Ee({},`${a}-01T00:00:00Z`,"MONTH")},p=(d,y)=>{let b={month:a,paymaster:t,complete:c.data?.statement.complete},k=O=>Object.fromEntries(Object.entries({...b,...O}).map(([S,f])=>[gi(S),f]));return s("header",{children:[s("h3",{children:d}),s(he,{title:`Statement ${a} ${d}`,about:{chainIds:u,paymaster:t},columns:[{title:d,csv:k}],read:()=>[{rows:y,problems:c.problems}]})]})},h=[["this",r(e)],["all","All chains"]];return s(g,{children:[s("div",{class:"controls",children:[s(pe,{name:"month",label:"Month",value:a,choices:[...new Set([...o,a])].map(d=>[d,d])}),n.length>1&&s(pe,{name:"chains",label:"Chains",value:i,choices:h}),s("button",{onClick:()=>print(),children:"Print"})]}),s(B,{title:`Statement for ${a}`,asked:{...c,problems:[]},children:({statement:d})=>s("div",{class:"statement",children:[s("p",{children:[s(E,{tone:d.complete?"good":"bad",children:d.complete?"Complete":"Partial"})," ",_e(l),", UTC, on ",i==="all"?"all chains":r(e),". Dollars are at each operation's time."]}),d.problems.map(y=>s("p",{class:"notice alarm",children:y})),p("Spend",d.lines),s(mi,{of:d.lines,where:l}),d.tokens.length>0&&[p("Token revenue",d.tokens),s(fi,{of:d.tokens,where:l})],p("Deposits",d.deposits),s(le,{rows:d.deposits,columns:yi,empty:"It had no deposit."}),[...new Set([...d.notes,...d.deposits.map(({reason:y})=>y)])].map(y=>y&&s("p",{class:"faint",children:y}))]})})]})}function bi({chainId:e,address:t}){let n=L({fixed:{chainIds:[e],paymaster:t}});return s(g,{children:[s(M,{filter:n}),s(me,{where:n.where})]})}var $o=Object.entries({now:bo,spend:wo,operations:bi,ledger:co,caps:lo,statements:ko});function Co({chain:e,id:t,part:n="now"}){let r=ne(kt(),e),o=ne(se("A paymaster's address"),t),a=Se(o,r),i=Ie(),u=$o.find(([l])=>l===n)?.[1];if(!u)throw new ae(`A paymaster's page has no part \u201C${n}\u201D.`);let c=l=>J(`/paymasters/${r}/${o}${l==="now"?"":`/${l}`}`,i);return s(g,{children:[s(Q,{title:a??"Paymaster",children:[s(E,{children:["Paymaster on ",s(j,{id:r})]}),s(A,{whole:!0,id:o,chainId:r})]}),s(st,{of:Object.fromEntries($o.map(([l])=>[ee(l),c(l)]))}),s(u,{chainId:r,address:o})]})}var wi=v(`
  query Search($text: String!) {
    search(text: $text) {
      kind
      id
      chainId
    }
  }
`),Io={OPERATION:["An operation","operation"],BUNDLE:["A bundle","bundle"],REVERTED_BUNDLE:["A bundle that reverted","bundle"],WALLET:["A wallet","wallet"],OWNED_WALLET:["A wallet that this address owns","wallet"],PAYMASTER:["A paymaster","paymaster"],FACTORY:["A factory","factory"],BUNDLER:["A bundler","bundler"],APP:["An app","app"],ENTRY_POINT:["An EntryPoint, the contract that runs operations and holds deposits"],ADDRESS:["An address with no role in the indexed blocks","wallet"]};function So({kind:e,id:t,chainId:n}){let r=Io[e][1];return r?$t(r,t,n):J("/operations",{entryPoint:t})}var vi=[{title:"Name",show:e=>s(A,{id:e.id,chainId:e.chainId,link:So(e)})},{title:"What it is",style:"prose",show:e=>Io[e.kind][0]},{title:"Chain",show:e=>e.chainId?s(j,{id:e.chainId}):"Any"}];function Oo(){let{route:e}=te(),t=Y().query.q??"",n=I(wi,{text:t},{everyMs:!1}),[r,o]=n.isFresh?n.data?.search??[]:[],a=r&&!o&&!["OWNED_WALLET","ENTRY_POINT"].includes(r.kind)&&So(r);z(()=>{a&&e(a,!0)},[a]);let i="Nothing was found. Try a whole operation hash, transaction hash or address, or part of a name.";return s(g,{children:[s(Q,{title:"Search",children:s("bdi",{class:"faint",children:t})}),s(B,{title:"Results",asked:n,children:({search:u})=>s(le,{rows:u,columns:vi,empty:i})})]})}var ki=v(`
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
`);function Po({id:e}){let t=ne(se("A wallet's address"),e),n=L({fixed:{sender:t},usual:"all"}),{where:r}=n,{nameOf:o}=P(),a=I(ki,{address:t}),i=a.data?.wallet.allChains??[],u=i.filter(l=>l.operationCount>0),c=i.filter(l=>l.operationCount===0).map(({chainId:l})=>o(l));return s(g,{children:[s(Q,{title:Se(t)??"Wallet",children:[s(A,{whole:!0,id:t,chainId:u[0]?.chainId}),s(Ii,{address:t})]}),s(B,{title:"On each chain",asked:a,children:()=>[s("div",{class:"columns",children:u.map(l=>s($i,{...l}))}),c.length>0&&s("p",{class:"faint",children:["No indexed operation on ",c.join(", "),". It may be counterfactual there."]})]}),s(M,{filter:n}),s(Pe,{where:r,money:"gasCost"}),s(me,{title:"History",where:r}),s(Z,{title:"Who paid for it",by:"paymaster",where:r,money:"GAS_COST"}),s(Z,{title:"What it called",by:"app",where:r,money:"GAS_COST"})]})}function $i(e){let{chainId:t}=e,[n]=P().byId(t)?.indexedRanges??[],r=i=>i.length>0&&i.map(u=>s("div",{children:[u.length>42&&"Passkey ",s(A,{id:u,chainId:u.length>42?null:t})]})),o=n?.fromBlock?` Blocks before ${ce(n.fromTime)} are not indexed.`:"",a=e.deployedAt?s(Ke,{time:e.deployedAt}):`Not by an indexed operation.${o}`;return s("div",{children:[s("h3",{children:[s(j,{id:t})," ",s(E,{children:e.status==="DELEGATED"?"Delegated by EIP-7702":"Deployed"})]}),s(De,{of:{Kind:e.walletKind??"Unknown",Operations:s(U,{where:{chainIds:[t],sender:e.address},of:e.operationCount}),"Last active":s(Ke,{time:e.lastSeen}),Deployed:(e.deployedAt||!e.delegate)&&a,Factory:e.factory&&s(A,{id:e.factory,kind:"factory",chainId:t}),Delegate:e.delegate&&s(A,{id:e.delegate,chainId:t}),Owners:r(e.owners)||"Unknown","Must sign":e.threshold,Modules:r(e.modules)||"None seen",Guardians:r(e.guardians)}})]})}var Ci=v(`
  query Names($address: Address!) {
    wallet(address: $address) {
      names {
        system
        status
        name
      }
    }
  }
`),Do={ENS:"ENS",BASENAMES:"Basenames",D3:"D3"};function Ii({address:e}){let{data:t}=I(Ci,{address:e},{everyMs:n=>n?.wallet.names.some(({status:r})=>r==="PENDING")?400:6e4});return t?.wallet.names.map(({system:n,status:r,name:o})=>r==="FOUND"?s("span",{children:[s("bdi",{children:o})," ",s(E,{children:Do[n]})]}):r==="UNAVAILABLE"&&s("span",{class:"faint",children:[Do[n]," did not answer."]}))}var Si=Tn(()=>import("./page-PTLEXQP6.js"));function Oi(){throw new ae("There is no such page.")}function Di(){return s(En,{onRouteChange:()=>document.querySelector("main")?.focus({preventScroll:!0}),children:[s(V,{path:"/",component:oo}),s(V,{path:"/alerts",component:Hs}),s(V,{path:"/paymasters",component:mo}),s(V,{path:"/paymasters/spend",component:fo}),s(V,{path:"/paymasters/:chain/:id/:part?",component:Co}),s(V,{path:"/operations",component:Xs}),s(V,{path:"/operations/:id",component:so}),s(V,{path:"/bundles/:id",component:Ks}),s(V,{path:"/deployments",component:no}),s(V,{path:"/wallets",component:At,kind:"wallet"}),s(V,{path:"/wallets/:id",component:Po}),s(V,{path:"/apps",component:At,kind:"app"}),s(V,{path:"/apps/:chain/:id",component:cn,kind:"app"}),s(V,{path:"/factories",component:At,kind:"factory"}),s(V,{path:"/factories/:chain/:id",component:cn,kind:"factory"}),s(V,{path:"/bundlers",component:At,kind:"bundler"}),s(V,{path:"/bundlers/reverted",component:to}),s(V,{path:"/bundlers/:chain/:id",component:cn,kind:"bundler"}),s(V,{path:"/search",component:Oo}),s(V,{path:"/sql",component:Si}),s(V,{default:!0,component:Oi})]})}function Pi({children:e}){let{url:t,path:n}=te(),[r,o]=lr();return z(o,[t]),r?s(g,{children:[s(Q,{title:r instanceof ae?"This link does not work":"This page could not be shown"}),s("p",{class:"notice",role:"alert",children:[Et(r)," ",t===n?s("a",{href:"/",children:"Go to the overview"}):s("a",{href:n,children:"Open the page without its choices"})]})]}):e}function Ai(){let{chains:e,nameOf:t}=P(),n=e.filter(yt).map(o=>`${t(o.id)} by ${xe(o.lagSeconds)}`),r=e.filter(ft).map(o=>`${t(o.id)}: ${be(gt(o))}`);return s(g,{children:[n.length>0&&s("p",{class:"notice alarm",role:"status",children:["The index is behind, so the newest operations are missing: ",n.join(", "),"."]}),r.length>0&&s("p",{class:"notice",role:"status",children:["History is still loading, so totals may be too low. Blocks stored on ",r.join(", "),"."]})]})}function xi(){let e=I(Ds,{},{everyMs:3e3,waitMs:8e3}),{data:t,error:n}=e,r=te().path!=="/sql",o=s(Pi,{children:s(Di,{})});return r&&n instanceof Ue&&n.code==="UNAUTHENTICATED"?s("main",{id:"content",tabIndex:-1,children:s(dr,{title:"This opscope needs an API key",label:"API key",children:ur.isSet()?"That key was not accepted.":"Whoever runs it set one with --api-key."})}):(r&&!t&&(o=!n&&s("p",{class:"state",children:"Loading\u2026"})),r&&t?.chains.length===0&&(o=s("p",{class:"state",children:"Waiting for a node to answer. If this stays, see opscope's log, and check its --rpc."})),s(Nn.Provider,{value:t??{chains:[],projects:[]},children:s("main",{id:"content",tabIndex:-1,class:r&&n?"stale":void 0,children:[r&&s(Qn,{asked:{...e,retry:()=>{Fn.refetchQueries({type:"active"})}}}),s(Ai,{}),o]})}))}function Ti(){let{route:e}=te(),t=n=>{let r=hr(n);r&&e(J("/search",{q:r}))};return s(pr,{kept:J("",Ie()),children:s("form",{role:"search",onSubmit:t,children:s("input",{type:"search","aria-label":"Search",placeholder:"Hash, address or name",maxLength:200})})})}function Ao(){return s(wn,{client:Fn,children:s(Xe,{scope:/^\/(?!playground)/,children:[s("a",{class:"skip",href:"#content",children:"Skip to the content"}),s(Ti,{}),s(xi,{})]})})}ar(fe(Ao,{}),document.body);
